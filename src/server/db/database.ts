// Opens PostgreSQL or the embedded database, migrated and on UTC. Above this file, the two are the same.
import { PrismaPg } from "@prisma/adapter-pg";
import pg from "pg";
import type { Logger } from "../../process/logger.js";
import { messageOf, StartupError } from "../../process/startup-error.js";
import { PrismaClient } from "./generated/client.js";
import { bypassPrisma } from "./hot.js";
import { migrate } from "./migrate.js";
import { type Client, statementName } from "./sql.js";
import { turnsOf } from "./turns.js";
import { startWakeupRelay } from "./wakeup-relay.js";
import { type Topic, Wakeups } from "./wakeups.js";

/** The database, or a transaction in it. Inside a transaction, signals wait for the commit. */
export interface Session {
  readonly prisma: Client;
  signal(topic: Topic): void;
}

export interface Database extends Session {
  readonly embedded: boolean;
  readonly wakeups: Wakeups;
  /** The migrations that opening it applied. */
  readonly migrated: string[];
  /** `work` must use only the session that it is given: the embedded database has a single connection. */
  transaction<T>(work: (tx: Session) => Promise<T>): Promise<T>;
  /** The same database, on which this tenant's transactions take at most half of the connections, and else take turns. */
  forTenant(tenant: string): Database;
  /** For reads that come in floods and share no statement. A tenant's take at most a quarter of the connections. */
  readInTurn<T>(read: () => Promise<T>): Promise<T>;
  /** The database that `forTenant` was called on, or itself. */
  readonly shared: Database;
  close(): Promise<void>;
}

export interface DatabaseOptions {
  databaseUrl: string | undefined;
  /** For listening, when `databaseUrl` is a pooler that gives each transaction any connection. */
  databaseDirectUrl?: string;
  /** By default, unless there is such a pooler. */
  preparedStatements?: boolean;
  databasePoolSize: number;
  /** Where the embedded database lives when there is no URL. The caller holds its lock. */
  dataDir: string;
  migrate: boolean;
}

const CONNECTION_WAIT_MS = 10_000;

async function connectionFor(
  options: DatabaseOptions,
): Promise<{ poolConfig: pg.PoolConfig; close?(): Promise<void> }> {
  if (!options.databaseUrl) return (await import("./embedded.js")).openEmbedded(options.dataDir);
  return {
    poolConfig: {
      connectionString: options.databaseUrl,
      max: options.databasePoolSize,
      application_name: "appyard",
      keepAlive: true,
      connectionTimeoutMillis: CONNECTION_WAIT_MS,
      idleTimeoutMillis: 300_000,
    },
  };
}

/** Prisma's adapter reads and writes times as though the session were on UTC, in ISO style. */
const ON_UTC = "SET TIME ZONE 'UTC'; SET DateStyle = 'ISO, MDY'";
/**
 * A prepared statement keeps its plan until its tables are next analyzed, so one that was planned on a small table
 * would go on reading all of it as it grows. Ruling that out makes the scans that remain look costly enough to compile.
 */
const BY_INDEX = "SET enable_seqscan = off; SET jit = off";

function createPool(config: pg.PoolConfig, keepsPlans: boolean, log: Logger): pg.Pool {
  const onConnect = (client: pg.ClientBase) => client.query(keepsPlans ? `${ON_UTC}; ${BY_INDEX}` : ON_UTC);
  // eslint-disable-next-line @typescript-eslint/no-misused-promises -- the pool awaits it, though its types do not say so
  return new pg.Pool({ ...config, onConnect })
    .on("error", (error) => log.warn({ err: error.message }, "a database connection was lost"))
    .on("connect", (client) => client.on("error", () => undefined));
}

export async function openDatabase(options: DatabaseOptions, log: Logger): Promise<Database> {
  const { databaseUrl, databaseDirectUrl, preparedStatements = !databaseDirectUrl } = options;
  if (databaseDirectUrl && !databaseUrl) throw new StartupError("APPYARD_DATABASE_DIRECT_URL needs DATABASE_URL too.");
  const connection = await connectionFor(options);
  const embedded = !databaseUrl;
  const pool = createPool(connection.poolConfig, preparedStatements, log);
  const disconnect = () => pool.end().then(() => connection.close?.());

  const migrated = await migrate(pool, options.migrate).catch(async (error: unknown) => {
    await disconnect();
    if (error instanceof StartupError || embedded) throw error;
    throw new StartupError(`The database at DATABASE_URL cannot be used: ${messageOf(error)}`);
  });

  const prisma = new PrismaClient({
    adapter: new PrismaPg(pool, preparedStatements ? { statementNameGenerator: statementName } : {}),
    transactionOptions: { maxWait: CONNECTION_WAIT_MS, timeout: 30_000 },
  });
  bypassPrisma(prisma, pool, preparedStatements);
  const wakeups = new Wakeups();
  const direct = { ...connection.poolConfig, connectionString: databaseDirectUrl ?? databaseUrl };
  const stopRelay = embedded ? undefined : startWakeupRelay(direct, wakeups, log);
  const inTurn = turnsOf(Math.ceil(options.databasePoolSize / 2));
  const readInTurn = turnsOf(Math.ceil(options.databasePoolSize / 4));

  const db: Database = {
    prisma,
    embedded,
    wakeups,
    migrated,
    signal: (topic) => wakeups.signal(topic),
    async transaction(work) {
      const topics = new Set<Topic>();
      const result = await prisma.$transaction((tx) => work({ prisma: tx, signal: (topic) => void topics.add(topic) }));
      for (const topic of topics) wakeups.signal(topic);
      return result;
    },
    readInTurn: (read) => readInTurn("platform", read),
    forTenant: (tenant) => ({
      ...db,
      transaction: (work) => inTurn(tenant, () => db.transaction(work)),
      readInTurn: (read) => readInTurn(tenant, read),
    }),
    get shared() {
      return db;
    },
    async close() {
      await stopRelay?.();
      await prisma.$disconnect();
      await disconnect();
    },
  };
  return db;
}

/** The embedded database has no background workers: unless asked, it neither vacuums nor trims its log. */
export async function maintainEmbedded(db: Database): Promise<void> {
  await db.prisma.$executeRaw`VACUUM (ANALYZE)`;
  await db.prisma.$executeRaw`CHECKPOINT`;
}
