// Which projects have work for a fleet operator. It steps through the index from one project to the next, and reads
// only the first of each one's work, so a long backlog costs no more than a short one.
import { LRUCache } from "lru-cache";
import { NIL } from "uuid";
import type { QueryOf, Schemas } from "../../../contract/index.js";
import { empty, type Page, type Sql, sql } from "../../../db/index.js";
import type { Look, Wait } from "../../../handler.js";
import type { Scope } from "../../identity/access/index.js";
import { WITH_CATALOG } from "../instances/index.js";
import { dueAt, isEligible, longestDue, MIN_PAUSE_MS } from "../work/index.js";

type Query = QueryOf<"listFleetProjects">;

/** The most projects with due work that one poll considers. The next poll goes on from there. */
const WINDOW = 100;

/** The project at which each fleet operator's last window ended. */
const windowEnds = new LRUCache<string, string>({ max: 1_000 });

const accountIn = (project: Sql, scope: Scope): Sql =>
  sql`FROM service_accounts WHERE fleet_operator_id = ${scope.actor.id}::uuid AND project_id = ${project}`;

/** The operator's work in a project, due or not. Its account there may not exist yet. */
export const workIn = (
  project: Sql,
  scope: Scope,
  { runtime_backend: runtime_backends, feature: features }: Partial<Query> = {},
): Sql => sql`
  FROM app_instances i ${WITH_CATALOG}
  WHERE i.project_id = ${project} AND NOT EXISTS (SELECT ${accountIn(project, scope)} AND revoked_at IS NOT NULL)
    AND ${isEligible(sql`(SELECT id ${accountIn(project, scope)})`, { runtime_backends, features }, scope.routing, sql`${scope.actor.id}::uuid`)}`;

const projectAfter = (id: Sql): Sql =>
  sql`(SELECT project_id FROM app_instances WHERE work_due_at IS NOT NULL AND project_id > ${id} ORDER BY project_id, work_due_at LIMIT 1)`;

/** Scans projects in order of their ids, until `most` have due work. `ms` is the time until a project's work is due. */
function lookThrough(scope: Scope, query: Query, most: number, after: string, last?: string) {
  const project = sql`next.id`;
  return scope.db.prisma.$queryRaw<{ project_id: string; ms: number }[]>`
    WITH RECURSIVE seen (project_id, ms, found) AS (
      SELECT ${after}::uuid, NULL::float8, 0
      UNION ALL
      SELECT next.id, own.ms, found + coalesce(own.ms <= 0, false)::int FROM seen,
        LATERAL ${projectAfter(sql`seen.project_id`)} next (id),
        -- Declining puts work off by a few seconds at most, so the first few in the index tell.
        LATERAL (SELECT extract(epoch FROM min(due) - now()::timestamptz(3))::float8 * 1000 AS ms FROM (
          SELECT ${dueAt(sql`(SELECT id ${accountIn(project, scope)})`)} AS due ${workIn(project, scope, query)}
          ${longestDue(16)}) first) own
      WHERE found < ${most} ${last ? sql`AND next.id <= ${last}::uuid` : empty})
    SELECT project_id, ms FROM seen WHERE ms IS NOT NULL ORDER BY project_id`;
}

async function projectsWithWork(scope: Scope, query: Query): Promise<Look<Page<Schemas["FleetProject"]>>> {
  const [most, after] = [Math.max(WINDOW, query.limit), windowEnds.get(scope.actor.id) ?? NIL];
  const rows = await lookThrough(scope, query, most, after);
  const due = () => rows.filter(({ ms }) => ms <= 0);
  if (after !== NIL && due().length < most)
    rows.push(...(await lookThrough(scope, query, most - due().length, NIL, after)));
  windowEnds.set(scope.actor.id, due()[most - 1]?.project_id ?? NIL);
  rows.sort((a, b) => a.ms - b.ms);
  const items = due()
    .slice(0, query.limit)
    .map(({ project_id }) => ({ project_id }));
  const againInMs = rows[0] && Math.max(rows[0].ms, MIN_PAUSE_MS);
  return { value: { items, next_cursor: null }, done: items.length > 0, againInMs };
}

/** The routing can change while a poll waits, so each look after the first reads it again. */
export function waitForWork(scope: Scope, query: Query, wait: Wait): Promise<Page<Schemas["FleetProject"]>> {
  let looks = 0;
  return wait("work:*", query.wait, async () => {
    if (looks++ === 0) return projectsWithWork(scope, query);
    const { routing } = await scope.db.prisma.fleetOperator.findUniqueOrThrow({ where: { id: scope.actor.id } });
    return projectsWithWork({ ...scope, routing: routing as Scope["routing"] }, query);
  });
}
