import { v7 as uuidv7 } from "uuid";
import { ApiError, invalidField } from "../../../contract/api-error.js";
import type { Schemas } from "../../../contract/index.js";
import { checkJsonSize } from "../../../contract/json-size.js";
import { archivedError, type ProjectScope } from "../../identity/access/index.js";
import { chooseArtifact, type ChosenArtifact } from "../../catalog/artifacts/index.js";
import { findEarlierId, type IdempotencyClaim } from "../../platform/idempotency/index.js";
import { quotaError } from "../../catalog/policy/index.js";
import type { Keyring } from "../../platform/secrets/index.js";
import { admit } from "./admission.js";
import { firstPolicyOf } from "./backup-policy.js";
import { billingError, type CheckCurrency } from "./billing.js";
import { cloneColumns, fromBackup } from "./clones.js";
import { checkKeysFree } from "./gates.js";
import { findHold, holdError } from "./holds.js";
import { requiredFeaturesOf } from "./lifecycle/features.js";
import { gatesFor } from "./lifecycle/on-gates.js";
import { findObstacle, insertInstance, type Insertion, type NewInstance, type Obstacle } from "./insert.js";
import { checkLifetimeOfNew } from "./lifetime.js";
import { withLinks } from "./links/releases.js";
import { checkMayLink, resolveLinks } from "./links/resolve.js";
import { gpusOf, membersFor } from "./members.js";
import { newOperation, newRecord, NO_HEALTH } from "./lifecycle/operation.js";
import type { Instance } from "./model.js";
import { type FindOffer, loadOffer, type Offer } from "./offers.js";
import { configColumns } from "./secrets.js";
import { getInstance } from "./store.js";

type Request = Schemas["AppInstanceCreate"];

export interface CreateParts {
  findOffer: FindOffer;
  checkCurrency: CheckCurrency;
  keyring: Keyring;
  idempotencyTtlSeconds: number;
}

const MODES = {
  tenant_dedicated: { scopes: ["project", "tenant"], boundary: "tenant_isolated" },
  platform_managed: { scopes: ["platform"], boundary: "shared_service" },
} as const;

function modeOf({ operating_mode = "tenant_dedicated", control_plane_scope }: Request) {
  const { scopes, boundary } = MODES[operating_mode];
  const scope = scopes.find((allowed) => allowed === (control_plane_scope ?? scopes[0]));
  if (!scope)
    throw invalidField(
      "control_plane_scope",
      `must be ${scopes.join(" or ")} when operating_mode is ${operating_mode}`,
    );
  return { operating_mode, control_plane_scope: scope, tenant_boundary_mode: boundary };
}

async function draft(
  scope: ProjectScope,
  keyring: Keyring,
  request: Request,
  offer: Offer,
  artifact: ChosenArtifact,
  alsoHidden?: string[],
): Promise<NewInstance> {
  const id = uuidv7();
  const { actor } = scope;
  const gates = gatesFor(id, offer.manifest.gates, request.wait_for);
  const members = membersFor(offer.manifest, request.gpus ?? null);
  const config = request.config ?? {};
  const backup_policy = firstPolicyOf(request, offer.manifest);
  const to_release = { release_id: id, app_version: offer.facts.app_version };
  return {
    id,
    // With the id's 32 digits, this fits the 63 characters of a DNS label.
    resource_name: `${request.app_slug.slice(0, 20)}-${id.replaceAll("-", "")}`,
    org_id: scope.orgId,
    project_id: scope.projectId,
    ...offer.facts,
    ...modeOf(request),
    ...newOperation("deploy", scope, newRecord(1, scope, { to_release })),
    ...NO_HEALTH,
    operation_state: gates.length > 0 ? "waiting" : "pending",
    gates,
    status: "requested",
    revision: 1,
    display_name: request.display_name,
    ...configColumns(keyring, id, config, await offer.checkConfig(scope.orgId, config), alsoHidden),
    ...artifact,
    attention_kind: null,
    billing_refusal: null,
    hold: null,
    previous_version_status: null,
    declares: null,
    sealed_input: null,
    rotation: null,
    sealed_rotation: null,
    previous_release: null,
    sealed_previous_config: null,
    endpoints: [],
    credential_names: [],
    features: null,
    required_features: requiredFeaturesOf({ operation_kind: "deploy", backup_state: null, backup_policy }),
    backup_policy,
    backup_state: null,
    next_backup_at: null,
    sealed_credentials: null,
    labels: request.labels ?? {},
    region: request.region ?? null,
    sku: request.sku ?? null,
    gpus: request.gpus ?? null,
    members,
    total_gpus: gpusOf(members),
    release_id: id,
    searched_release_id: id,
    shared_runtime_id: null,
    deletion_protection: request.deletion_protection ?? null,
    expires_at: null,
    links: null,
    link_watch: null,
    linked_revision: null,
    credentials_revision: null,
    requested_by_user_id: actor.type === "user" ? actor.id : null,
    requested_by_service_account_id: actor.type === "service_account" ? actor.id : null,
    operator_service_account_id: request.operator_service_account_id?.toLowerCase() ?? null,
    operator_chosen: request.operator_service_account_id !== undefined,
    granted_gpus: null,
    asked_at: null,
    queue_lane: null,
    queue_until: null,
    queue_seconds: request.queue_seconds ?? null,
    relocation: null,
    claims: 0,
    holds_gpus: true,
    runtime_state: {},
    last_heartbeat_at: null,
    deleted_at: null,
    force_deleted_at: null,
  };
}

/** Runs every check but those of the holds, the installation and the quotas, which only the inserting statement can decide. */
async function prepare(
  scope: ProjectScope,
  { findOffer, keyring, checkCurrency }: CreateParts,
  asked: Request,
): Promise<Insertion> {
  checkJsonSize("config", asked.config);
  const clone =
    asked.from_backup_id === undefined ? undefined : await fromBackup(scope, keyring, asked, asked.from_backup_id);
  const request = clone?.request ?? asked;
  const offer = await findOffer(scope, request.app_slug, request.app_version);
  checkLifetimeOfNew(scope, request, offer.policy);
  checkMayLink(scope, request.links);
  const artifact = await chooseArtifact(
    scope.db.prisma,
    scope,
    { app_slug: request.app_slug, manifest: offer.manifest },
    request,
  );
  const instance = await draft(scope, keyring, request, offer, artifact, clone?.hidden);
  if (clone) Object.assign(instance, cloneColumns(keyring, instance, offer, clone.source));
  await admit(scope.db.prisma, scope, "create", { instance, policy: offer.policy });
  await checkCurrency(scope.db.prisma, scope, instance);
  const { uses } = offer.manifest;
  const link: Insertion["link"] =
    (uses ?? request.links) && (async (tx) => withLinks(instance, await resolveLinks(tx, scope, uses, request.links)));
  const { links, deletion_protection, expires_in_seconds } = request;
  const auditDetails = { links, deletion_protection, expires_in_seconds };
  return { scope, instance, link, policy: offer.policy, lifetimeSeconds: expires_in_seconds, auditDetails };
}

async function obstacleError(
  { scope, instance, policy }: Insertion,
  obstacle: Exclude<Obstacle, "plan_changed">,
): Promise<ApiError> {
  if (obstacle === "archived") return archivedError(scope);
  if (obstacle === "activation_required" || obstacle === "app_suspended")
    return billingError(obstacle, instance.app_slug);
  if (obstacle === "max_instances_per_project" || obstacle === "max_gpus_per_org")
    return quotaError(policy, obstacle, instance);
  const lifted = { cause: obstacle, reason: "A hold refused this, and has since been lifted. Try again." };
  return holdError((await findHold(scope.db.prisma, instance)) ?? lifted);
}

/** For a second try. The request's revision of the rules is older than the plan, so no offer that is cached under it will do. */
const uncached = (parts: CreateParts): CreateParts => ({
  ...parts,
  findOffer: (scope, slug, version) => loadOffer(scope.db.prisma, scope, slug, version),
});

export async function dryRunInstance(scope: ProjectScope, parts: CreateParts, request: Request): Promise<NewInstance> {
  const insertion = await prepare(scope, parts, request);
  const obstacle = await findObstacle(insertion);
  if (obstacle === "plan_changed") return dryRunInstance(scope, uncached(parts), request);
  if (obstacle) throw await obstacleError(insertion, obstacle);
  await checkKeysFree(scope.db, scope.orgId, insertion.instance.gates);
  return insertion.link?.(scope.db.prisma) ?? insertion.instance;
}

export async function createInstance(
  scope: ProjectScope,
  parts: CreateParts,
  request: Request,
  claim: IdempotencyClaim | undefined,
): Promise<{ instance: Instance; replayed: boolean }> {
  let refusal: ApiError | undefined;
  try {
    const insertion = await prepare(scope, parts, request);
    const key = claim && { ...claim, ttlSeconds: parts.idempotencyTtlSeconds };
    const result = await insertInstance({ ...insertion, key }).catch(async (error: unknown) => {
      // A client answers this by creating instances, which would be left over if their user were then refused.
      const obstacle = error instanceof ApiError && error.code === "links_required" && (await findObstacle(insertion));
      if (obstacle) return obstacle;
      throw error;
    });
    if (typeof result === "object") return { instance: result, replayed: false };
    if (result !== "key_held" && result !== "plan_changed") refusal = await obstacleError(insertion, result);
  } catch (error) {
    if (!(error instanceof ApiError)) throw error;
    refusal = error;
  }
  // A repeated request gets its first answer, whatever would refuse a new one by now.
  const earlier = claim && (await findEarlierId(scope.db.prisma, scope, "instance", claim));
  if (earlier) return { instance: await getInstance(scope, earlier), replayed: true };
  if (refusal) throw refusal;
  // The key expired between the two statements, or the project has come to another plan.
  return createInstance(scope, uncached(parts), request, claim);
}
