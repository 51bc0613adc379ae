// Instances. Every change comes from `decide`, raises the revision by one, and commits with one event and one audit
// entry. Quotas are exact however many servers create at once.
export { admit, gpusToRegain } from "./admission.js";
export { backupEvents, FAILED_BACKUP_EXPIRY } from "./backup-records.js";
export { checkSucceeded, keptWithBackup, secretsOfBackup } from "./clones.js";
export { backupRulesOf, scheduleOf } from "./lifecycle/backups.js";
export { billingError, billingRefusal, type CheckCurrency, CREATED_AT, findBillingRefusal } from "./billing.js";
export { accessColumns, credentialsOf, otherCredentialsOf, revealCredentials, withCredentials } from "./credentials.js";
export {
  accountsOf,
  INSTANCE_COLUMNS,
  operatorOfAccount,
  recordChanged,
  recordMemberOperation,
  selectInstances,
  signalChanged,
  WITH_CATALOG,
} from "./fragments.js";
export { settleInTransaction, settlePromiseOrGate } from "./gates.js";
export { advanceHoldSweep, BEING_HELD, beginHoldSweep, placesBeingHeld } from "./hold-sweeps.js";
export { checkNotHeld, findHold, type Hold, holdError, isSuspension, lockHolds } from "./holds.js";
export { instanceHandlers } from "./handlers.js";
export { type Command, decide, leaseLost } from "./lifecycle/decide.js";
export { ENDLESS_KINDS, isEnding, KINDS, MAX_ATTEMPTS } from "./lifecycle/kinds.js";
export { billedUntil, isCurrent, isUnderWork, isUp, STALE_AFTER_SECONDS } from "./lifecycle/on-health.js";
export { checkMayAsk } from "./lifecycle/on-task.js";
export { checkMayBegin, isFinished } from "./lifecycle/operation.js";
export { expireInstances } from "./lifetime.js";
export { followLinks } from "./links/follow.js";
export { checkRuntimeUnused, hasUsers, usesAnyOf } from "./links/users.js";
export { linkValuesOf } from "./links/values.js";
export { hasLabel, listFleet } from "./lists.js";
export * from "./members.js";
export { type Asker, lackOf, NEVER_DUE, neededGpus } from "./lifecycle/capacity.js";
export { unreadyLinksOf } from "./lifecycle/link-watch.js";
export { lastOutage } from "./outages.js";
export type { Queue } from "./queue.js";
export type { Copy, Instance, LeasedInstance, Member, Site } from "./model.js";
export { manifestFacts } from "./offers.js";
export { reviewInstances } from "./review.js";
export { rotationToHandOver, switchedColumns } from "./rotation.js";
export { apply, applyAll, applyToEach, type Order, type SaveOptions } from "./save.js";
export { INSTANCE_SECRETS, wholeConfig } from "./secrets.js";
export { findInstancesById, getInstance, lockInstance, lockInstancesById, lockToChange } from "./store.js";
export { hideStoredSecrets, secretSearch } from "./stored-secrets.js";
export { advanceSweeps, sweepInstances } from "./sweeps.js";
export { inputToHandOver } from "./tasks.js";
export { rollBackLocked, upgradeLocked, type Upgrading } from "./upgrade.js";
export { refusalOf, verdictsOn } from "./verdicts.js";
export { instanceView } from "./views.js";
export { checkFeature, FEATURES, hasFeature, knownFeatures } from "./lifecycle/features.js";
export { clearInstances, HAS_SILENT_OPERATOR, IS_STUCK } from "./clearing.js";
