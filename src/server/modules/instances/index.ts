// Instances. Every change follows the lifecycle's table, raises the revision by one, and commits with one event and
// one audit entry. Quotas are exact however many servers create at once.
export { INSTANCE_COLUMNS, recordChanged, selectInstances, signalChanged, WITH_CATALOG } from "./fragments.js";
export { instanceHandlers } from "./handlers.js";
export { settleInTransaction, settlePromiseOrGate } from "./gates.js";
export { onDecline, onHealth, onReport } from "./on-report.js";
export { ENDING_OPERATIONS, MAX_DEPLOY_ATTEMPTS, TIRELESS_OPERATIONS, TRANSITIONS } from "./transitions.js";
export { resumeInstancesOfApp, stopInstancesOfApp } from "./stop-start.js";
export { billingBar, billingError } from "./billing-bar.js";
export type { Instance, Step } from "./model.js";
export { reviewInstances } from "./review.js";
export { manifestFacts } from "./offers.js";
export { upgradeLocked } from "./upgrade.js";
export { getInstance, lockInstance, saveStep } from "./store.js";
export { instanceView } from "./views.js";
export { accessColumns, INSTANCE_SECRETS, wholeConfig } from "./secrets.js";
