// What stores need beside Prisma's model methods: raw statements, exact JSON, and the database's clock.
import { Prisma } from "./generated/client.js";

export const { sql, raw, join, empty, skip } = Prisma;
export type Sql = Prisma.Sql;
export type Client = Prisma.TransactionClient;

/** Opens a statement that each connection plans once and keeps. Its text must be the same on every call. */
export const prepared = (name: string): Sql => raw(`/* ${name} */`);

/** Begins the name of a prepared statement that reads only slowly growing tables, and so may be planned with scans. */
export const ANY_PLAN = "any_plan_";

/** Returns the name that `prepared` gave a statement. An empty one is an unnamed statement, which the connection does not keep. */
export const statementName = (query: { sql: string }): string => /^\s*\/\* (\w+) \*\//.exec(query.sql)?.[1] ?? "";

export const jsonb = (value: unknown): Sql => sql`${JSON.stringify(value)}::jsonb`;

/** Wraps a value for a Json column in a model method. Prisma would walk the value and drop a key named `__proto__`. */
export const exactJson = (value: unknown): Prisma.InputJsonValue => ({
  toJSON: () => ({ $type: "Json", value: JSON.stringify(value) }),
});

export async function firstRow<T>(client: Client, statement: Sql): Promise<T | undefined> {
  return (await client.$queryRaw<T[]>(statement))[0];
}

/** Returns the first row of a statement that always yields one. */
export async function onlyRow<T>(client: Client, statement: Sql): Promise<T> {
  const row = await firstRow<T>(client, statement);
  if (row === undefined) throw new Error(`No row came from: ${statement.sql}`);
  return row;
}

/** Returns the transaction's start. Times come from the database, so that servers whose clocks differ still agree. */
export async function databaseNow(client: Client): Promise<Date> {
  return (await onlyRow<{ now: Date }>(client, sql`SELECT now()`)).now;
}

/** Returns the database's clock, and not the transaction's start. Read under a lock, it is never earlier than what the last holder read. */
export async function clockNow(client: Client): Promise<Date> {
  return (await onlyRow<{ now: Date }>(client, sql`SELECT clock_timestamp() AS now`)).now;
}

/** Returns a time that no stored one is after yet. Those are rounded to the millisecond, and the clock's is cut. */
export const justAfterNow = async (client: Client): Promise<Date> => new Date(+(await clockNow(client)) + 1);

export const secondsAfter = (time: Date, seconds: number): Date => new Date(time.getTime() + seconds * 1000);

export const isoOrNull = (time: Date | null): string | null => time?.toISOString() ?? null;

/** Takes a lock on a name until the transaction ends. It orders writes to a row that may not exist yet. */
export async function advisoryLock(tx: Client, name: string): Promise<void> {
  await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended(${name}, 0))`;
}

/** Returns a model's columns. A prepared `SELECT *` fails once a newer server's migration adds a column, so statements list theirs. */
export const columnsOf = (model: Prisma.ModelName): string[] => Object.keys(Prisma[`${model}ScalarFieldEnum`]);

export const PRUNE_BATCH = 1_000;

/** Deletes one batch of the rows that match, passing over any that are in use. Returns how many. */
export const prune = (db: Client, table: string, where: Sql): Promise<number> =>
  db.$executeRaw`DELETE FROM ${raw(table)} WHERE ctid = ANY (ARRAY(
    SELECT ctid FROM ${raw(table)} WHERE ${where} LIMIT ${PRUNE_BATCH} FOR UPDATE SKIP LOCKED))`;

/** Joins conditions with AND, leaving out those that do not apply. */
export const allOf = (...conditions: (Sql | false | "" | undefined)[]): Sql =>
  join([sql`true`, ...conditions.filter((condition) => typeof condition === "object")], " AND ");

/** Reads a whole number from a Decimal column, whose own `toString` would give a large one an exponent. */
export const bigintOf = (decimal: Prisma.Decimal): bigint => BigInt(decimal.toFixed());
