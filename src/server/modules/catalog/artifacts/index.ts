// Artifacts, by digest. What is registered never changes its source, and only moves towards retirement.
export { artifactHandlers } from "./handlers.js";
export { grantPull } from "./publish.js";
export {
  checkDeployable,
  checkPullable,
  chooseArtifact,
  type ChosenArtifact,
  findStanding,
  isDeployable,
  type ArtifactStanding,
  standingOf,
} from "./standing.js";
export { appsTakingArtifacts } from "./strangers.js";
