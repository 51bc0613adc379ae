// The server's rules that need no database, so that `appyard apply` can check files by them before it writes. It stands
// beside index.ts because that loads the whole server.
export { ApiError } from "./contract/api-error.js";
export { compileConfigSchema } from "./modules/catalog/apps/config-schema/compile.js";
export { reviewConfigSchema } from "./modules/catalog/apps/config-schema/review.js";
export { checkListing } from "./modules/catalog/apps/listing.js";
export { checkManifest } from "./modules/catalog/apps/manifest.js";
export { checkSemver } from "./modules/catalog/apps/semver.js";
export { covers, denialOf } from "./modules/catalog/policy/layers.js";
export { checkPlan, doubtsAbout } from "./modules/billing/plans/rules.js";
