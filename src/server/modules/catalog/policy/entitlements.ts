import { isDeepStrictEqual } from "node:util";
import { valueAt } from "../../../../formats/json.js";
import { ApiError, found } from "../../../contract/api-error.js";
import { checkPrecondition } from "../../../contract/etags.js";
import type { Schemas } from "../../../contract/index.js";
import {
  advisoryLock,
  type Client,
  databaseNow,
  type Session,
  newestFirst,
  type Page,
  type PageQuery,
  type Rows,
  toDatedPage,
} from "../../../db/index.js";
import type { ProjectOrigin, ProjectScope } from "../../identity/access/index.js";
import { recordAudit } from "../../signals/audit/index.js";
import { getApp } from "../apps/index.js";
import { recordEvent } from "../../signals/events/index.js";
import { checkNarrows, checkNotDenied, type Rules } from "./checks.js";
import { denialOf, effectiveLimits, narrowed } from "./layers.js";
import { planLayer, upperLayers } from "./policies.js";

type Entitlement = Schemas["Entitlement"];

export interface AppPolicy extends Rules {
  entitled: boolean;
  allowsExpiry: boolean;
}

const include = { app: { select: { slug: true } } };

const view = ({ app, ...row }: Rows.Entitlement & { app: { slug: string } }): Entitlement => ({
  ...row,
  app_slug: app.slug,
  policy_overrides: row.policy_overrides as Entitlement["policy_overrides"],
  created_at: row.created_at.toISOString(),
  updated_at: row.updated_at.toISOString(),
});

async function findEntitlement(db: Client, scope: ProjectOrigin, slug: string): Promise<Entitlement | undefined> {
  const row = await db.entitlement.findFirst({
    where: { project_id: scope.projectId, app: { slug } },
    include,
  });
  return row ? view(row) : undefined;
}

export async function getEntitlement(scope: ProjectScope, slug: string): Promise<Entitlement> {
  return found(await findEntitlement(scope.db.prisma, scope, slug), `entitlement to ${slug} in this project`);
}

export async function listEntitlements(scope: ProjectScope, query: PageQuery): Promise<Page<Entitlement>> {
  const rows = await scope.db.prisma.entitlement.findMany({
    ...newestFirst(query, { project_id: scope.projectId }),
    include,
  });
  return toDatedPage(rows, query, view);
}

const takeEntitlementTurn = (tx: Client, { projectId }: ProjectOrigin, slug: string): Promise<void> =>
  advisoryLock(tx, `entitlement ${projectId} ${slug}`);

async function saveEntitlement(
  session: Session,
  origin: ProjectOrigin,
  { id: app_id, slug: app_slug }: Schemas["App"],
  settings: Required<Schemas["EntitlementPut"]>,
): Promise<Entitlement> {
  const tx = session.prisma;
  const { orgId: org_id, projectId: project_id } = origin;
  const data = { ...settings, updated_by_user_id: origin.actor.id, updated_at: await databaseNow(tx) };
  const row = await tx.entitlement.upsert({
    where: { project_id_app_id: { project_id, app_id } },
    create: { org_id, project_id, app_id, ...data },
    update: data,
    include,
  });
  await recordAudit(tx, origin, { type: "entitlement", id: app_slug, details: settings });
  await recordEvent(session, origin, {
    event_type: "apps.entitlement.updated",
    payload: { org_id, project_id, app_slug, enabled: settings.enabled },
  });
  return view(row);
}

export function putEntitlement(
  scope: ProjectScope,
  slug: string,
  { enabled, policy_overrides = {}, allow_expiry = false }: Schemas["EntitlementPut"],
): Promise<Entitlement> {
  return scope.db.transaction(async (session) => {
    const app = await getApp(session.prisma, slug);
    const above = await upperLayers(session.prisma, scope);
    if (enabled) checkNotDenied(above, slug);
    await takeEntitlementTurn(session.prisma, scope, slug);
    const current = await findEntitlement(session.prisma, scope, slug);
    // An override that a layer above has since overtaken widens nothing, and must not bar other changes.
    const changed = Object.entries(policy_overrides).filter(
      ([key, limit]) => !isDeepStrictEqual(limit, valueAt(current?.policy_overrides, [key])),
    );
    checkNarrows({ ...above, project: Object.fromEntries(changed) });
    checkPrecondition(scope, "Entitlement", current);
    return saveEntitlement(session, scope, app, { enabled, policy_overrides, allow_expiry });
  });
}

/** Gives the project an enabled entitlement, unless it has one of either kind. */
export async function ensureEntitlement(session: Session, origin: ProjectOrigin, slug: string): Promise<void> {
  const tx = session.prisma;
  await takeEntitlementTurn(tx, origin, slug);
  if (await tx.entitlement.count({ where: { project_id: origin.projectId, app: { slug } } })) return;
  await saveEntitlement(session, origin, await getApp(tx, slug), {
    enabled: true,
    policy_overrides: {},
    allow_expiry: false,
  });
}

export const notEntitled = (slug: string): ApiError =>
  new ApiError("app_not_entitled", `This project is not entitled to ${slug}. A project admin can enable it.`);

/** Refuses an app that a layer denies or an entitlement disables. Having no entitlement is no bar. */
export async function checkNotDeniedOrDisabled(db: Client, scope: ProjectOrigin, slug: string): Promise<void> {
  checkNotDenied(await upperLayers(db, scope), slug);
  if ((await findEntitlement(db, scope, slug))?.enabled === false) throw notEntitled(slug);
}

export async function loadAppPolicy(db: Client, scope: ProjectOrigin, slug: string): Promise<AppPolicy> {
  const entitlement = await findEntitlement(db, scope, slug);
  const layers = { ...(await upperLayers(db, scope)), project: entitlement?.policy_overrides ?? {} };
  const { enabled: entitled = false, allow_expiry: allowsExpiry = false } = entitlement ?? {};
  const plans = await planLayer(db, scope, slug);
  return {
    entitled,
    allowsExpiry,
    layers,
    plans,
    limits: narrowed(effectiveLimits(layers), plans?.own.limits ?? {}, "plan"),
  };
}

/** Refuses an app that the project may not use. */
export async function loadEntitledPolicy(db: Client, scope: ProjectOrigin, slug: string): Promise<AppPolicy> {
  const policy = await loadAppPolicy(db, scope, slug);
  if (!policy.entitled) throw notEntitled(slug);
  checkNotDenied(policy.layers, slug);
  return policy;
}

export async function getEffectivePolicy(scope: ProjectScope, app_slug: string): Promise<Schemas["EffectivePolicy"]> {
  await getApp(scope.db.prisma, app_slug);
  const { entitled, layers, limits } = await loadAppPolicy(scope.db.prisma, scope, app_slug);
  return { app_slug, entitled, denied_by: denialOf(layers, app_slug), limits };
}

export async function getAvailability(scope: ProjectScope, app_slug: string): Promise<Schemas["AppAvailability"]> {
  const { prisma } = scope.db;
  await getApp(prisma, app_slug);
  const held = await findEntitlement(prisma, scope, app_slug);
  const denied = denialOf(await upperLayers(prisma, scope), app_slug) !== null;
  return { app_slug, entitlement: !held ? "none" : held.enabled ? "enabled" : "disabled", denied };
}
