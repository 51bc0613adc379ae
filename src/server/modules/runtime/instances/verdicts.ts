// What asking for each of an instance's actions would come to. It runs the checks that the request would, and changes nothing.
import { ApiError } from "../../../contract/api-error.js";
import type { Schemas } from "../../../contract/index.js";
import { chooseArtifact } from "../../catalog/artifacts/index.js";
import type { ProjectScope } from "../../identity/access/index.js";
import { admit, gpusToRegain } from "./admission.js";
import { checkNotHeld } from "./holds.js";
import { actionsOfState } from "./lifecycle/actions.js";
import { isDormant, isOvertakable } from "./lifecycle/on-change.js";
import { checkRotatable } from "./lifecycle/on-rotation.js";
import { checkUnprotected } from "./lifecycle/on-request.js";
import { resolveLinks } from "./links/resolve.js";
import { checkUnused, checkUsersAccept } from "./links/users.js";
import type { Instance } from "./model.js";
import { loadOffer } from "./offers.js";

type Check = (scope: ProjectScope, instance: Instance) => void | Promise<void>;
type Verdicts = Omit<Schemas["InstanceActions"], "components" | "declared_actions">;

export async function refusalOf(check: () => unknown): Promise<ApiError | undefined> {
  try {
    await check();
    return undefined;
  } catch (error) {
    if (error instanceof ApiError) return error;
    throw error;
  }
}

const checkLaunch: Check = (scope, instance) =>
  admit(scope.db.prisma, scope, "start", { instance, moreGpus: gpusToRegain(instance) });

const checkRollback: Check = async (scope, instance) => {
  const { app_slug, previous_release: release } = instance;
  if (!release || isOvertakable(instance)) return;
  const db = scope.db.prisma;
  await checkNotHeld(db, instance);
  const { facts, manifest, policy } = await loadOffer(db, scope, app_slug, release.app_version);
  const artifact = await chooseArtifact(db, scope, { app_slug, manifest }, { artifact_id: release.artifact_id });
  await checkUsersAccept(db, instance, release.app_version);
  await resolveLinks(db, scope, manifest.uses, {}, release.links);
  const candidate = { instance: { ...instance, ...facts, ...artifact }, policy };
  await admit(db, scope, isDormant(instance) ? "upgrade_dormant" : "rollback", candidate);
};

const CHECKS: Partial<Record<Schemas["InstanceAction"], Check>> = {
  retry: checkLaunch,
  start: checkLaunch,
  upgrade: (scope, instance) => admit(scope.db.prisma, scope, "any_upgrade", { instance }),
  rollback: checkRollback,
  restart: (scope, instance) => admit(scope.db.prisma, scope, "restart", { instance }),
  restore_backup: (scope, instance) => admit(scope.db.prisma, scope, "restore_backup", { instance }),
  rotate_credentials: (_scope, instance) => checkRotatable(instance),
  delete(scope, instance) {
    checkUnprotected(instance);
    return checkUnused(scope.db.prisma, instance);
  },
  force_delete: (_scope, instance) => checkUnprotected(instance),
};

export async function verdictsOn(scope: ProjectScope, instance: Instance): Promise<Verdicts> {
  const verdicts: Verdicts = { allowed_actions: [], refused_actions: [] };
  for (const action of actionsOfState(instance)) {
    const refusal = await refusalOf(() => CHECKS[action]?.(scope, instance));
    if (refusal) verdicts.refused_actions.push({ action, code: refusal.code, message: refusal.message });
    else verdicts.allowed_actions.push(action);
  }
  return verdicts;
}
