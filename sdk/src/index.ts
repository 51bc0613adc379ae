// The SDK's whole public surface. It uses only what both Node and browsers have.
export { Appyard } from "./appyard.js";
export { etagOf } from "./core/etags.js";
export type { List } from "./core/list.js";
export type {
  Bytes,
  CallOptions,
  OperationId,
  OperationInput,
  OperationQuery,
  OperationResult,
} from "./core/operation-types.js";
export type { AppyardOptions } from "./core/transport.js";
export {
  AppyardConnectionError,
  AppyardError,
  type AppyardErrorCode,
  AppyardTimeoutError,
  AppyardWaitError,
} from "./errors.js";
export { type RegistryLogin, registryLogin } from "./registry-login.js";
export type { AdminClient } from "./resources/admin.js";
export type { EventFeed, EventOfType, FollowOptions } from "./resources/event-feed.js";
export type { ActivateResult, InstallResult, Redirect, UninstallResult } from "./resources/installations.js";
export type { FollowLogsOptions } from "./resources/log-feed.js";
export type { OrgClient } from "./resources/org.js";
export type { ExportRecord } from "./resources/org-export.js";
export type { ProjectClient } from "./resources/project.js";
export type { PromiseIdentifier, PromisesClient, SettledPromise } from "./resources/promises.js";
export { explainQueue, inQueueOrder } from "./resources/queue.js";
export type { WaitCondition, WaitOptions } from "./resources/wait-until.js";
export { signWebhook, verifyWebhook, type WebhookHeaders, WebhookVerificationError } from "./webhooks.js";
export {
  ORG_ROLES,
  PLATFORM_ROLES,
  PROJECT_ROLES,
  RUNTIME_BACKENDS,
  SERVICE_ACCOUNT_SCOPES,
} from "./generated/lists.js";
export type * from "./generated/schemas.js";

export type {
  ActionContext,
  Adapter,
  AdapterContext,
  BackupContext,
  Backups,
  LoadContext,
  DeployContext,
  Findings,
  Observation,
  Outcome,
  RotateContext,
  TaskOutcome,
  WatchContext,
  Uptime,
} from "./operator/adapter.js";
export { onAbort, withTimeout } from "./core/abort.js";
export { BackupError } from "./operator/backup-error.js";
export { OperatorError } from "./operator/control-plane.js";
export type { FleetOperatorOptions, OperatorLogger, OperatorOptions } from "./operator/options.js";
export { runFleetOperator, runOperator } from "./operator/run-operator.js";

export { lastLinesOf } from "./logs/last-lines.js";
export { LineSplitter } from "./logs/line-splitter.js";
export type { LogContext, LogReadOptions, LogSource, OutputLine, SourceLine } from "./logs/source.js";

export type { Engine, Workload } from "./engine/engine.js";
export { engineAdapter } from "./engine/engine-adapter.js";
export { memberEnvironment, memberName, runtimeOf, wantedMembers } from "./engine/members.js";
