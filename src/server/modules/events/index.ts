// The event feed. An event commits with its change, and a reader who follows the cursor gets each one exactly once.
export { eventHandlers } from "./handlers.js";
export { eventRows, placeEvents, recordEvent } from "./store.js";
export { pruneEvents } from "./retention.js";
