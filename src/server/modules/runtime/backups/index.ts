// The records of backups. One succeeds only when the holder of its work's lease says that it is stored, and fails with that
// work otherwise. It outlives its instance, and its row stays until its bytes are metered and an operator has removed them.
export { expireBackups, pruneBackups } from "./expiry.js";
export { backupsToHandOver } from "./hand-over.js";
export { backupHandlers } from "./handlers.js";
export { meterBackups } from "./meter.js";
export { beginDueBackups } from "./schedule.js";
export { BACKUP_SECRETS } from "./store.js";
export { clearBackups } from "./clearing.js";
