import { found } from "../../../contract/api-error.js";
import { checkPrecondition } from "../../../contract/etags.js";
import type { QueryOf, Schemas } from "../../../contract/index.js";
import {
  advisoryLock,
  type Client,
  databaseNow,
  decodeCursor,
  encodeCursor,
  type Page,
  type Rows,
  skip,
  toPage,
} from "../../../db/index.js";
import type { Scope } from "../../identity/access/index.js";
import { recordAudit } from "../../signals/audit/index.js";
import { checkListing } from "./listing.js";
import { slugsMatching } from "./search.js";

type App = Schemas["App"];

const view = ({ plans_since, ...app }: Rows.App): App => ({
  ...app,
  has_plans: plans_since !== null,
  links: app.links as App["links"],
  status: app.status as App["status"],
  created_at: app.created_at.toISOString(),
  updated_at: app.updated_at.toISOString(),
});

export async function findApp(db: Client, slug: string): Promise<App | null> {
  const app = await db.app.findUnique({ where: { slug } });
  return app && view(app);
}

export const getApp = async (db: Client, slug: string): Promise<App> =>
  found(await findApp(db, slug), `app ${slug} in the catalog`);

export async function listApps(scope: Scope, query: QueryOf<"listApps">, visible?: string[]): Promise<Page<App>> {
  const { prisma } = scope.db;
  const { limit, cursor, search, ...filters } = query;
  const slug = {
    gt: cursor === undefined ? skip : decodeCursor("app", /^[a-z0-9-]+$/, cursor),
    in: search === undefined ? skip : await slugsMatching(prisma, search),
  };
  const where = { ...filters, slug, AND: { slug: { in: visible ?? skip } } };
  const rows = await prisma.app.findMany({ where, orderBy: { slug: "asc" }, take: limit + 1 });
  return toPage(rows, query, (row) => encodeCursor("app", row.slug), view);
}

export function putApp(scope: Scope, slug: string, body: Schemas["AppPut"]): Promise<{ app: App; isNew: boolean }> {
  checkListing(body);
  return scope.db.transaction(async ({ prisma: tx }) => {
    await advisoryLock(tx, `app ${slug}`);
    const current = await findApp(tx, slug);
    checkPrecondition(scope, "App", current);
    const isNew = current === null;
    const app = isNew
      ? await tx.app.create({ data: { slug, status: "active", ...body } })
      : await tx.app.update({ where: { slug }, data: { ...body, updated_at: await databaseNow(tx) } });
    await recordAudit(tx, scope, { type: "app", id: slug, details: body });
    return { app: view(app), isNew };
  });
}
