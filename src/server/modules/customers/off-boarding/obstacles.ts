// What an off-boarding waits for. Each finder gives one obstacle, or none.
import { counted } from "../../../../formats/counted.js";
import { type Client, type Sql, sql } from "../../../db/index.js";
import { centralMustAgree } from "../../billing/installs/index.js";
import { findObstacles } from "../../identity/tenancy/index.js";
import { HAS_SILENT_OPERATOR, IS_STUCK } from "../../runtime/instances/index.js";
import type { Obstacle } from "./store.js";

type Item = Obstacle["items"][number];

const LISTED = 20;
const NAMED_IN_MESSAGE = 3;

const WORDS = {
  protected_instance: [
    true,
    "protected from deletion",
    "An owner can set delete_protected, or a project admin can turn deletion_protection off.",
  ],
  silent_operator: [
    true,
    "on an operator that is silent",
    "Start the operator again, or ask a platform role to force the off-boarding.",
  ],
  failed_teardown: [
    true,
    "failing to be torn down, or late",
    "An instance's failure_reason says why. A platform role can force the off-boarding.",
  ],
  teardown: [false, "being torn down", ""],
  central_installation: [
    true,
    "installed through central",
    "So that central is told, a project admin must uninstall an app once its instances are gone. A platform role can force the off-boarding.",
  ],
  backup_removal: [false, "being removed", "Operators get up to 10 minutes for that."],
  unpaid_invoice: [true, "unpaid", "A platform role can record a transfer, or write an invoice off."],
  disputed_credit: [true, "owed for credit that was spent and then disputed", "A top-up repays it."],
  payment_in_progress: [false, "being paid", ""],
} as const satisfies Partial<Record<Obstacle["kind"], [needsAction: boolean, state: string, advice: string]>>;

export function obstacleOf(
  kind: keyof typeof WORDS,
  noun: string,
  items: Item[],
  { count = items.length, cause = "" } = {},
): Obstacle[] {
  if (count === 0) return [];
  const [needs_action, state, advice] = WORDS[kind];
  const names = items.slice(0, NAMED_IN_MESSAGE).map(({ display_name }) => JSON.stringify(display_name));
  const more = count > names.length ? ` and ${count - names.length} more` : "";
  const what = `${counted(count, noun)} ${count === 1 ? "is" : "are"} ${state}: ${names.join(", ")}${more}.`;
  const listed = items.slice(0, LISTED).map(({ id, display_name, project_id }) => ({ id, display_name, project_id }));
  return [{ kind, needs_action, message: [what, cause, advice].filter(Boolean).join(" "), count, items: listed }];
}

/** `rows` yields an item's three columns. */
async function find(db: Client, kind: keyof typeof WORDS, noun: string, rows: Sql): Promise<Obstacle[]> {
  const items = await db.$queryRaw<(Item & { count: number })[]>`
    SELECT id::text, display_name, project_id, count(*) OVER ()::int FROM (${rows}) found (id, display_name, project_id)
    ORDER BY 1, 3 LIMIT ${LISTED}`;
  return obstacleOf(kind, noun, items, { count: items[0]?.count });
}

const instances = (orgId: string, where: Sql): Sql => sql`SELECT id, display_name, project_id FROM app_instances i
  WHERE org_id = ${orgId}::uuid AND status IN ('requested', 'deploying', 'running', 'failed', 'stopped', 'deleting') AND ${where}`;

export const protectedInstances = (db: Client, orgId: string): Promise<Obstacle[]> =>
  find(db, "protected_instance", "instance", instances(orgId, sql`deletion_protection`));

export const stuckInstances = async (db: Client, orgId: string): Promise<Obstacle[]> => [
  ...(await find(db, "silent_operator", "instance", instances(orgId, HAS_SILENT_OPERATOR))),
  ...(await find(db, "failed_teardown", "instance", instances(orgId, sql`${IS_STUCK} AND NOT ${HAS_SILENT_OPERATOR}`))),
];

export const teardowns = (db: Client, orgId: string): Promise<Obstacle[]> =>
  find(db, "teardown", "instance", instances(orgId, sql`status = 'deleting' AND NOT ${IS_STUCK}`));

export const centralInstallations = (db: Client, config: { centralUrls: string[] }, orgId: string) =>
  find(
    db,
    "central_installation",
    "app",
    sql`SELECT n.app_id, n.app_id, n.project_id FROM projects p JOIN engine_installed_apps n ON n.project_id = p.id
      WHERE p.org_id = ${orgId}::uuid AND ${centralMustAgree(config)}`,
  );

export async function backupRemovals(db: Client, orgId: string): Promise<Obstacle[]> {
  const backups = (await findObstacles(db, { orgId })).find(({ kind }) => kind === "backup");
  return backups ? obstacleOf("backup_removal", "backup", backups.items, { count: backups.count }) : [];
}
