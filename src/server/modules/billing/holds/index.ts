// Holds: the causes for which an org's instances, or a project's, may not run. Each is placed and lifted by itself, and
// nothing that adds cost commits after one.
export { requestCollection, requestSpendingCheck } from "./checks.js";
export { holdHandlers } from "./handlers.js";
export { thenSweep } from "./hasten.js";
export { holdsInForce, liftHold, type NewHold, placeHold } from "./store.js";
export { checkNotSuspended } from "./suspension.js";
