// The audit log. An entry commits with the change that it records, and the database refuses to alter or remove one,
// but for taking an erased person's name or address out of its details.
export { auditHandlers } from "./handlers.js";
export { type Names, readNames } from "./names.js";
export { isOrStarts } from "./short-ids.js";
export { auditRows, doneBy, forgetPersonalDetails, recordAudit } from "./store.js";
export { auditViews, doerNames, doerReferences } from "./views.js";
