// Turns a claimed instance into the work that its operator is given.
import { ApiError } from "../../contract/api-error.js";
import type { Schemas } from "../../contract/index.js";
import type { ProjectScope } from "../access/index.js";
import { checkDeployable, findStanding } from "../artifacts/index.js";
import { ENDING_OPERATIONS, type Instance, instanceView, manifestFacts, wholeConfig } from "../instances/index.js";
import type { Keyring } from "../secrets/index.js";
import { reportWork } from "./leases.js";

export type Claimed = Instance & {
  lease_id: string;
  work_due_at: Date;
  manifest: Schemas["Manifest"];
  gate_values: Schemas["JsonObject"] | null;
};

/** The instance as it will be once its upgrade, if it has one, has succeeded. */
async function targetOf({ db }: ProjectScope, claimed: Claimed): Promise<Claimed> {
  const { next_release: release, sealed_next_config: sealed_config } = claimed;
  if (!release) return claimed;
  const version = await db.prisma.appVersion.findUniqueOrThrow({ where: { id: release.app_version_id } });
  const manifest = version.manifest as Schemas["Manifest"];
  return {
    ...claimed,
    ...release,
    ...manifestFacts(manifest),
    sealed_config,
    manifest,
    version_status: version.status as Schemas["CatalogStatus"],
    artifact_standing: await findStanding(db.prisma, release),
  };
}

async function itemOf(scope: ProjectScope, keyring: Keyring, claimed: Claimed): Promise<Schemas["WorkItem"]> {
  const action = claimed.operation_kind;
  const isEnding = ENDING_OPERATIONS.includes(action);
  const target = await targetOf(scope, claimed);
  // It may have been barred since the request. Putting back what ran before is no new deploy.
  if (!isEnding && action !== "restore") checkDeployable(target);
  const toRun = (each: Claimed) => ({
    instance: { ...instanceView(each), config: isEnding ? each.config : wholeConfig(keyring, each) },
    manifest: each.manifest,
  });
  return {
    lease_id: claimed.lease_id,
    lease_expires_at: claimed.work_due_at.toISOString(),
    action,
    attempt: claimed.operation_attempts,
    ...toRun(target),
    earlier: claimed.next_release && toRun(claimed),
    gate_values: claimed.gate_values ?? {},
    correlation_id: claimed.operation_correlation_id,
    traceparent: claimed.operation_traceparent,
  };
}

/** Work that cannot be handed over, as when its config cannot be decrypted, fails with that reason and holds up no other. */
export async function handOver(
  scope: ProjectScope,
  keyring: Keyring,
  claimed: Claimed,
): Promise<Schemas["WorkItem"][]> {
  try {
    return [await itemOf(scope, keyring, claimed)];
  } catch (error) {
    if (!(error instanceof ApiError)) throw error;
    const needs_restore = claimed.operation_attempts > 1;
    await reportWork(scope, keyring, claimed.lease_id, {
      outcome: "failed",
      failure_reason: error.message,
      needs_restore,
    });
    return [];
  }
}
