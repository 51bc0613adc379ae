// For each kind of document: what the server has now, and the calls that would make it match. It only reads.
import { type CallOptions, etagOf, type OperationId, type Plan, type PlanPut } from "appyard/sdk";
import { positionIn } from "../documents/index.js";
import { Failure } from "../failure.js";
import { type JsonObject, pathOf } from "../../../formats/json.js";
import { note } from "../output/streams.js";
import { orElse } from "../places.js";
import type { Session } from "../session.js";
import type { Resource } from "./check.js";
import { type Change, changesOf } from "./diff.js";
import { bodyFieldsOf, type Kind } from "./kinds.js";
import { firstRepricing, termsOf } from "./plan-terms.js";

export interface Write {
  operation: OperationId;
  path: Record<string, string>;
  body?: JsonObject;
  /** For one that replaces what is there. A version only moves forward, so its writes can undo nothing. */
  condition?: Pick<CallOptions, "ifMatch" | "ifNoneMatch">;
}
export interface Step {
  resource: Resource;
  name: string;
  /** The same for two documents of one thing, however each names it. */
  target: Write["path"];
  action: "create" | "update" | "none";
  changes: Change[];
  writes: Write[];
}
type Planned = Pick<Step, "name" | "target"> & { before?: JsonObject; after: JsonObject; writes: Write[] };
type Planner = (session: Session, resource: Resource, body: JsonObject) => Promise<Planned>;

const STATUSES = ["active", "deprecated", "disabled"];
const WITHDRAWALS = { deprecated: "deprecateAppVersion", disabled: "disableAppVersion" } as const;

const pick = (from: JsonObject, keys: string[]): JsonObject =>
  Object.fromEntries(keys.filter((key) => from[key] !== undefined).map((key) => [key, from[key]]));

export const find = (session: Session, id: OperationId, path: JsonObject) =>
  session.call(id, { path }).catch(orElse(undefined, [404])) as Promise<JsonObject | undefined>;

/** `ifMatch` is null if the answer had no tag. */
const stillAs = (read: object | undefined): Write["condition"] =>
  read ? { ifMatch: etagOf(read) } : { ifNoneMatch: "*" };

const planVersion: Planner = async (session, { fields, document }, body) => {
  const { app, version, status } = fields as {
    app: string;
    version: string;
    status?: "active" | keyof typeof WITHDRAWALS;
  };
  const [name, path] = [`${app}@${version}`, { app_slug: app, version }];
  const { preview = false, ...lasting } = body;
  const current = await find(session, "getAppVersion", path);
  const [difference] = current ? changesOf(pick(current, Object.keys(lasting)), lasting) : [];
  const refuse = (code: "version_conflict" | "invalid_state", field: string, message: string) =>
    new Failure(code, message, { problems: [{ ...positionIn(document, pathOf(field)), message }] });
  if (difference)
    throw refuse(
      "version_conflict",
      difference.field,
      `${name} is published with another ${difference.field}. Give this a new version.`,
    );
  const now = (current?.status as string | undefined) ?? "active";
  if (status && STATUSES.indexOf(status) < STATUSES.indexOf(now))
    throw refuse("invalid_state", "status", `${name} is ${now}, and cannot become ${status} again.`);
  if (preview && current && !current.preview && !current.released_at)
    throw refuse("version_conflict", "preview", `${name} is published for everyone, and cannot become a preview.`);
  if (preview && current?.released_at) note(session.flags, `${name} has been released, so its preview has no effect.`);

  const writes: Write[] = current ? [] : [{ operation: "publishAppVersion", path, body }];
  if (status && status !== "active" && status !== now) writes.push({ operation: WITHDRAWALS[status], path });
  // After the withdrawal, so that a version on its way out is not the default for a moment.
  const releases = current?.preview === true && !preview && (status ?? now) !== "disabled";
  if (releases) writes.push({ operation: "releaseAppVersion", path });
  const after = { ...(current ? lasting : body), ...(status && { status }), ...(releases && { preview: false }) };
  return { name, target: path, before: current && pick(current, Object.keys(after)), after, writes };
};

const PLANNERS: Record<Kind, Planner> = {
  async PlatformPolicy(session, _resource, body) {
    const before = await session.client.admin.policy.getGlobal();
    return {
      name: "platform",
      target: {},
      before,
      after: body,
      writes: [{ operation: "putGlobalPolicy", path: {}, body, condition: stillAs(before) }],
    };
  },
  async OrgPolicy({ client, places }, { fields }, body) {
    const org_id = await places.orgId(fields.org as string | undefined);
    const before = await client.admin.policy.getTenant(org_id);
    const writes: Write[] = [{ operation: "putTenantPolicy", path: { org_id }, body, condition: stillAs(before) }];
    return { name: await places.nameOf(org_id), target: { org_id }, before, after: body, writes };
  },
  async App(session, { fields }, body) {
    const path = { app_slug: fields.slug as string };
    const current = await find(session, "getApp", path);
    // The server keeps what an app's document leaves out.
    const before = current && pick(current, Object.keys(body));
    return {
      name: path.app_slug,
      target: path,
      before,
      after: body,
      writes: [{ operation: "putApp", path, body, condition: stillAs(current) }],
    };
  },
  AppVersion: planVersion,
  async Plan(session, { fields, document }, body) {
    const path = { app_slug: fields.app as string, plan_key: fields.key as string };
    const [name, wanted] = [`${path.app_slug}/${path.plan_key}`, body as PlanPut];
    const current = (await find(session, "getPlan", path)) as Plan | undefined;
    const repricing = current?.has_had_subscribers && firstRepricing(current, wanted);
    if (repricing) {
      const message =
        `${name} has had a subscriber, so its ${repricing.field} cannot change. ` +
        "Give the new prices another key, and this plan `status: retired`.";
      throw new Failure("plan_in_use", message).at(positionIn(document, repricing.path), message);
    }
    // The server keeps the status of a plan whose document has none.
    const statusOf = ({ status }: PlanPut) => wanted.status && { status };
    return {
      name,
      target: path,
      before: current && { ...termsOf(current), ...statusOf(current) },
      after: { ...termsOf(wanted), ...statusOf(wanted) },
      writes: [{ operation: "putPlan", path, body, condition: stillAs(current) }],
    };
  },
  async Entitlement(session, { fields }, body) {
    const project_id = await session.places.projectId(fields.project as string | undefined);
    const path = { project_id, app_slug: fields.app as string };
    const current = await find(session, "getEntitlement", path);
    return {
      name: `${path.app_slug} in ${await session.places.nameOf(project_id)}`,
      target: path,
      before: current && pick(current, bodyFieldsOf("Entitlement")),
      after: current ? { policy_overrides: {}, allow_expiry: false, ...body } : body,
      writes: [{ operation: "putEntitlement", path, body, condition: stillAs(current) }],
    };
  },
};

export async function stepOf(session: Session, resource: Resource): Promise<Step> {
  const { kind, fields } = resource;
  const { name, target, before, after, writes } = await PLANNERS[kind](
    session,
    resource,
    pick(fields, bodyFieldsOf(kind)),
  );
  const changes = changesOf(before, after);
  const action = changes.length === 0 ? "none" : before ? "update" : "create";
  return { resource, name, target, action, changes, writes: action === "none" ? [] : writes };
}
