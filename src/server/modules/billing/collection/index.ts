export { collectionConflicts, collectionSettings } from "./settings.js";
