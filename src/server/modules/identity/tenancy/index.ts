// Orgs and projects. They are archived, never erased, and only once nothing in them is alive.
export { tenancyHandlers } from "./handlers.js";
export { orgNames, type ProjectNames, withProjectNames } from "./names.js";
export { getOrg, insertOrg } from "./orgs.js";
export { insertProject } from "./projects.js";
export { inNames } from "./places.js";
export { archive, archivePlace, lockOrgToArchive } from "./archive.js";
export { checkNotLeaving, LEAVING } from "./leaving.js";
export { findObstacles } from "./obstacles.js";
