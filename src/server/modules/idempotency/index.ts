// Idempotency keys. A key commits with what it made, so a crash or a refusal never leaves one taken.
export { type IdempotencyClaim, idempotencyClaim } from "./keys.js";
export { claimKeys, findEarlierInstanceId, pruneKeys } from "./store.js";
