// Whether something may run under the rules as they now stand. Each check is written here once, and each intent lists its own.
import { ApiError, invalidField } from "../../../contract/api-error.js";
import { type Client, onlyRow, sql } from "../../../db/index.js";
import { hostOfSource } from "../../catalog/apps/index.js";
import { checkDeployable } from "../../catalog/artifacts/index.js";
import {
  type AppPolicy,
  checkNotDenied,
  checkPlacement,
  checkSourceHost,
  loadAppPolicy,
  notEntitled,
  quotaError,
} from "../../catalog/policy/index.js";
import type { ProjectOrigin } from "../../identity/access/index.js";
import { isOperatorOf } from "../../identity/accounts/index.js";
import { billingError, findBillingRefusal } from "./billing.js";
import { checkNotHeld } from "./holds.js";
import { type Check, KINDS } from "./lifecycle/kinds.js";
import type { InstanceFields, OperationKind } from "./model.js";
import { appDisabled, versionDisabled } from "./offers.js";

type Times = "now" | "created_at" | "updated_at" | "operation_deadline_at" | "review_at";

export interface Candidate {
  /** The instance as it would run. */
  instance: Omit<InstanceFields, Times>;
  /** The GPUs that its org would hold beyond what it holds now. */
  moreGpus?: number;
  /** Left out, it is read if a check needs it. */
  policy?: AppPolicy;
}

type Context = Required<Omit<Candidate, "policy">> & { db: Client; policy: () => Promise<AppPolicy> };

const hasLiveOperator = async ({ db, instance: { project_id, operator_service_account_id: id } }: Context) =>
  id === null || isOperatorOf(db, project_id, id);

type OtherCheck = "chosen_operator" | "artifact_source" | "app" | "version";

const CHECKS: Record<Check | OtherCheck, (context: Context) => void | Promise<void>> = {
  held: ({ db, instance }) => checkNotHeld(db, instance),
  async entitled({ instance: { app_slug }, policy }) {
    const { entitled, layers } = await policy();
    if (!entitled) throw notEntitled(app_slug);
    checkNotDenied(layers, app_slug);
  },
  offered({ instance: { app_slug, app_status, app_version, version_status } }) {
    if (app_status === "disabled") throw appDisabled(app_slug);
    if (version_status === "disabled") throw versionDisabled(app_slug, app_version);
  },
  async operator(context) {
    if (await hasLiveOperator(context)) return;
    const message = "The instance's operator has been revoked, so nothing can run it. Request a new instance.";
    throw new ApiError("invalid_state", message, { status: context.instance.status });
  },
  async chosen_operator(context) {
    if (await hasLiveOperator(context)) return;
    const problem = "must be a service account of this project with the operator scope";
    throw invalidField("operator_service_account_id", problem);
  },
  async paid({ db, instance }) {
    const refusal = await findBillingRefusal(db, instance, { lock: false });
    if (refusal) throw billingError(refusal, instance.app_slug);
  },
  placement: async ({ instance, policy }) => checkPlacement(await policy(), instance),
  artifact: ({ instance }) => checkDeployable(instance),
  async artifact_source({ instance: { artifact }, policy }) {
    if (artifact) checkSourceHost(await policy(), hostOfSource(artifact));
  },
  app({ instance: { app_slug, app_status } }) {
    if (app_status === "disabled") throw appDisabled(app_slug);
  },
  version({ instance: { app_slug, app_version, version_status } }) {
    if (version_status === "disabled")
      throw new ApiError("version_disabled", `${app_slug} ${app_version} has been disabled.`);
  },
  /** The org's total stays locked, so that the GPUs are still free at the commit. */
  async gpu_quota({ db, instance, moreGpus, policy }) {
    const { limits } = await policy();
    if (moreGpus <= 0 || !limits.max_gpus_per_org) return;
    const total = sql`SELECT gpus FROM org_gpu_totals WHERE org_id = ${instance.org_id}::uuid FOR NO KEY UPDATE`;
    const { gpus } = await onlyRow<{ gpus: bigint }>(db, total);
    if (Number(gpus) + moreGpus > limits.max_gpus_per_org.value)
      throw quotaError(await policy(), "max_gpus_per_org", instance);
  },
};

/** The intents that begin no operation of their own. Those that do have their checks in the table of kinds. */
const OTHER_INTENTS = {
  // Its offer is entitled, and the statement that inserts it checks the holds, the installation and the quotas.
  create: { checks: ["placement", "chosen_operator"] },
  assign: { checks: ["chosen_operator"] },
  // A rollout reaches an instance that a hold has stopped, so that it comes back up to date.
  upgrade_dormant: { checks: ["placement", "gpu_quota"] },
  // What would refuse an upgrade, whichever release it named.
  any_upgrade: { checks: ["held", "entitled", "app"] },
  attach: { checks: ["held", "entitled", "placement", "paid"] },
  // What may have been barred between a request and its claim. An instance of a disabled version goes on, but none moves to it.
  hand_over: { checks: ["artifact", "artifact_source"] },
  hand_over_release: { checks: ["version", "artifact", "artifact_source"] },
} as const;

export type Intent = OperationKind | keyof typeof OTHER_INTENTS;

const INTENTS: Record<Intent, { checks: readonly (keyof typeof CHECKS)[] }> = { ...KINDS, ...OTHER_INTENTS };

/** Throws the first refusal. An instance that exists must be locked. */
export async function admit(db: Client, origin: ProjectOrigin, intent: Intent, candidate: Candidate): Promise<void> {
  const { instance, moreGpus = 0 } = candidate;
  let loaded = candidate.policy;
  const policy = async () => (loaded ??= await loadAppPolicy(db, origin, instance.app_slug));
  for (const check of INTENTS[intent].checks) await CHECKS[check]({ db, instance, moreGpus, policy });
}

/** An instance that is to run again must win back the GPUs that stopping freed. */
export const gpusToRegain = ({ holds_gpus, total_gpus }: InstanceFields): number => (holds_gpus ? 0 : total_gpus);
