// Holds: the causes for which an org's instances, or a project's, may not run.
export { requestSpendingCheck } from "./checks.js";
