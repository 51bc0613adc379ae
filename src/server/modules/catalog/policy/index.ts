// Entitlements and the layers of policy, of which a plan's limits are the last. No project ever gets more than the layers above it allow.
export { type AdmitPromise, enforceCap, enforceUserKeyCap, promiseAdmitter } from "./caps.js";
export { checkNotDenied, checkPlacement, checkSourceHost, type Placement, planRefusal, quotaError } from "./checks.js";
export {
  type AppPolicy,
  checkNotDeniedOrDisabled,
  ensureEntitlement,
  loadEntitledPolicy,
  loadAppPolicy,
  notEntitled,
} from "./entitlements.js";
export { policyHandlers } from "./handlers.js";
export { allowedAfterSignUp, appsWithPlans, planLayer, savePolicy, upperLayers } from "./policies.js";
export { starterPolicy } from "./starter.js";
export { checkVisible, visibleApps } from "./visibility.js";
