// Entries as the API shows them, with names.
import type { Schemas } from "../../../contract/index.js";
import type { Client, Rows } from "../../../db/index.js";
import type { Target } from "../../identity/access/index.js";
import { type Names, readNames, type Reference } from "./names.js";

type Entry = Rows.AuditEntry;

/** Who acted, and where. */
export type Doer = Pick<Entry, "actor_type" | "actor_id" | "org_id" | "project_id">;

export const doerReferences = ({ actor_type, actor_id, org_id, project_id }: Doer): Reference[] => [
  { type: actor_type, id: actor_id },
  { type: "org", id: org_id },
  { type: "project", id: project_id },
];

export function doerNames(doer: Doer, names: Names) {
  const [actor_name = null, org_name = null, project_name = null] = doerReferences(doer).map((of) => names(of)?.name);
  return { actor_name, org_name, project_name };
}

/** The thing whose name stands for the entry's target. */
function namesakeOf({ target_type, target_id }: Entry): Reference {
  switch (target_type) {
    case "entitlement":
    case "installation":
    case "platform_service":
    case "app_version":
      return { type: "app", id: target_id.replace(/@.*/, "") };
    case "policy":
      return { type: "org", id: target_id };
    case "route":
      return { type: "app_instance", id: /\/app-instances\/([^/]+)/.exec(target_id)?.[1]?.toLowerCase() ?? null };
    default:
      return { type: target_type, id: target_id };
  }
}

/** For the targets that have no name of their own, the details that say which one it is. */
const DESCRIBED_BY = new Map([
  ["promise", ["name"]],
  ["group_membership", ["group"]],
  ["app_artifact", ["app_slug"]],
  ["rate", ["unit"]],
  ["ledger_entry", ["amount", "currency"]],
  ["budget", ["amount", "currency"]],
  ["billing_hold", ["cause"]],
]);

function targetName({ target_type, target_id, details }: Entry, namesake: string | null): string | null {
  if (target_type === "billing_period" || target_type === "repository") return target_id;
  if (target_type === "app_version") return namesake && `${namesake} ${target_id.replace(/.*?@/, "")}`;
  const described = DESCRIBED_BY.get(target_type)?.map((key) => (details as Schemas["JsonObject"])[key]);
  return described?.filter((value) => typeof value === "string").join(" ") || namesake;
}

export async function auditViews(db: Client, place: Target, rows: Entry[]): Promise<Schemas["AuditEntry"][]> {
  const references = rows.flatMap((row) => [...doerReferences(row), namesakeOf(row)]);
  const names = await readNames(db, place, references);
  return rows.map((row) => {
    const { seq, occurred_at, ...stored } = row;
    const namesake = names(namesakeOf(row));
    return {
      ...stored,
      occurred_at: occurred_at.toISOString(),
      ...doerNames(row, names),
      target_name: targetName(row, namesake?.name ?? null),
      target_deleted: namesake?.deleted ?? false,
    } as Schemas["AuditEntry"];
  });
}
