// Keeps a workload's log small. The process has the file open for appending, so it is cut in place, not renamed.
import { closeSync, fstatSync, ftruncateSync, openSync, readSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { LOG_FILE, OLD_LOG_FILE } from "./runtime.js";

const LIMIT_BYTES = 4 * 1024 * 1024;

/** Once the log is over the limit, moves that much of its end to the old log and empties it. */
export function trimLog(folder: string): void {
  const path = join(folder, LOG_FILE);
  if ((statSync(path, { throwIfNoEntry: false })?.size ?? 0) <= LIMIT_BYTES) return;
  const tail = Buffer.alloc(LIMIT_BYTES);
  const fd = openSync(path, "r+");
  try {
    const length = readSync(fd, tail, 0, LIMIT_BYTES, Math.max(0, fstatSync(fd).size - LIMIT_BYTES));
    ftruncateSync(fd);
    writeFileSync(join(folder, OLD_LOG_FILE), tail.subarray(0, length), { mode: 0o600 });
  } finally {
    closeSync(fd);
  }
}
