// The order of an app's versions, and which of them a request gets when it names none.
import semver from "semver";
import type { QueryOf, Schemas } from "../../../contract/index.js";
import { type Client, clockNow, invalidCursor } from "../../../db/index.js";
import { byRank, isInRange } from "./semver.js";

type App = Pick<Schemas["App"], "id">;
type Filters = Pick<QueryOf<"listAppVersions">, "status" | "preview">;

const select = { version: true, created_at: true };

/** Highest first. `after` is a cursor's version, which need not pass the filters any more. */
export async function rankedVersions(db: Client, app: App, filters: Filters, after?: string): Promise<string[]> {
  const last = after && (await db.appVersion.findFirst({ where: { app_id: app.id, version: after }, select }));
  if (last === null) throw invalidCursor();
  const rows = await db.appVersion.findMany({ where: { app_id: app.id, ...filters }, select });
  return rows
    .filter((row) => !last || byRank(last, row) < 0)
    .sort(byRank)
    .map(({ version }) => version);
}

export async function defaultVersion(db: Client, app: App): Promise<string | undefined> {
  const candidates = await rankedVersions(db, app, { status: "active", preview: false });
  return candidates.find((version) => semver.prerelease(version) === null);
}

/** The version that a new instance of the app would get, within a range. */
export async function highestInRange(db: Client, app: App, range: string | undefined): Promise<string | undefined> {
  if (range === undefined) return defaultVersion(db, app);
  return (await rankedVersions(db, app, { status: "active", preview: false })).find((each) => isInRange(each, range));
}

/** Returns a time after every version's, even if the clock goes back, since it ranks them. Call it under the app's lock. */
export async function nextPublishingTime(tx: Client, app: App): Promise<Date> {
  const { _max: latest } = await tx.appVersion.aggregate({ where: { app_id: app.id }, _max: { created_at: true } });
  return new Date(Math.max((await clockNow(tx)).getTime(), (latest.created_at?.getTime() ?? 0) + 1));
}
