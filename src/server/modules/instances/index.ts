// Instances. Every change follows the lifecycle's table, raises the revision by one, and commits with one event and
// one audit entry. Quotas are exact however many servers create at once.
export { INSTANCE_COLUMNS, recordChanged, selectInstances, signalChanged, WITH_CATALOG } from "./fragments.js";
export { instanceHandlers } from "./handlers.js";
export { checkJsonSize } from "./json-size.js";
export { MAX_DEPLOY_ATTEMPTS, onDecline, onHealth, onReport, TRANSITIONS } from "./lifecycle.js";
export type { Instance, Step } from "./model.js";
export { reviewInstances } from "./review.js";
export { saveStep } from "./store.js";
export { instanceView } from "./views.js";
