// Shared runtimes. One belongs to its org, and an ordinary instance backs it. A project sees it only while attached,
// and neither it nor its instance can be deleted from under one.
export { attachedProjectIds } from "./attachments.js";
export { sharedRuntimeHandlers } from "./handlers.js";
export { dissolveRuntime } from "./dissolve.js";
