// What an instance is doing and what its state allows, so that no client has to work either out.
import type { Schemas } from "../../../../contract/index.js";
import { isDeployable } from "../../../catalog/artifacts/index.js";
import type { Instance, OperationKind } from "../model.js";
import { hasFeature } from "./features.js";
import { KINDS, staysStopped } from "./kinds.js";
import { isOvertakable, isUpgradable } from "./on-change.js";
import { isAssignable } from "./on-request.js";
import { objectionToRotation } from "./on-rotation.js";
import { isFinished, obstacleTo } from "./operation.js";

export const shownKind = (instance: Pick<Instance, "operation_kind" | "operation_record">): OperationKind =>
  instance.operation_record?.requested_kind ?? instance.operation_kind;

export function activityOf(instance: Instance): Schemas["InstanceActivity"] {
  if (instance.operation_state === "waiting" || instance.queue_until) return "waiting";
  if (instance.relocation?.move) return "moving";
  return isFinished(instance) ? "idle" : KINDS[shownKind(instance)].activity;
}

/** Whether its state and its operator allow an operation of this kind. */
function mayAsk(instance: Instance, kind: OperationKind): boolean {
  const { feature } = KINDS[kind];
  return (!feature || hasFeature(instance, feature)) && !obstacleTo(instance, kind);
}

const ALLOWS: Record<Schemas["InstanceAction"], (instance: Instance) => boolean> = {
  retry: (instance) => !obstacleTo(instance, "deploy"),
  start: staysStopped,
  stop: (instance) => (instance.operation_kind === "stop" ? !staysStopped(instance) : !obstacleTo(instance, "stop")),
  upgrade: isUpgradable,
  rollback: (instance) => isOvertakable(instance) || (instance.previous_release !== null && isUpgradable(instance)),
  change_members: (instance) => !obstacleTo(instance, "member"),
  restart: (instance) => mayAsk(instance, "restart"),
  rotate_credentials: (instance) => mayAsk(instance, "rotate") && !!instance.declares?.rotate,
  run_action: (instance) => mayAsk(instance, "action") && !!instance.declares?.actions,
  back_up: (instance) => mayAsk(instance, "backup"),
  restore_backup: (instance) => mayAsk(instance, "restore_backup"),
  assign: isAssignable,
  delete: (instance) => !instance.shared_runtime_id && !obstacleTo(instance, "delete"),
  force_delete: ({ status }) => status !== "deleted",
};

const ACTIONS = Object.keys(ALLOWS) as Schemas["InstanceAction"][];

export const actionsOfState = (instance: Instance): Schemas["InstanceAction"][] =>
  ACTIONS.filter((action) => ALLOWS[action](instance));

const cannotLaunch = ({ billing_refusal, hold, app_status, version_status, artifact_standing }: Instance): boolean =>
  billing_refusal !== null ||
  hold !== null ||
  [app_status, version_status].includes("disabled") ||
  !isDeployable(artifact_standing);

const isProtected = ({ deletion_protection }: Instance): boolean => deletion_protection === true;

/** The refusals that show in what is read with every instance. The others take more queries, which verdicts.ts makes. */
const BARS: Partial<typeof ALLOWS> = {
  retry: cannotLaunch,
  start: cannotLaunch,
  restart: ({ artifact_standing }) => !isDeployable(artifact_standing),
  restore_backup: ({ artifact_standing }) => !isDeployable(artifact_standing),
  rotate_credentials: (instance) => !!objectionToRotation(instance),
  delete: isProtected,
  force_delete: isProtected,
  upgrade: ({ app_status, hold }) => app_status === "disabled" || hold !== null,
  rollback: (instance) =>
    !isOvertakable(instance) &&
    (instance.hold !== null || [instance.app_status, instance.previous_version_status].includes("disabled")),
};

export const allowedActionsOf = (instance: Instance): Schemas["InstanceAction"][] =>
  actionsOfState(instance).filter((action) => !BARS[action]?.(instance));
