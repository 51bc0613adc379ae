// Installations, kept in step with central. Local checks come first, then central, then the write, and no transaction
// is open during the call. What central has completed completes here, once, in whichever order its answer, the
// browser's callback and its notification arrive.
export { installHandlers } from "./handlers.js";
export { pruneNonces } from "./nonces.js";
export { activationTasks, prunePendingActivations } from "./pending-activations.js";
export { centralMustAgree, clearInstallation } from "./clearing.js";
