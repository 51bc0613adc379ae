import { closeSync, fsyncSync, openSync, renameSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";

export function syncPath(path: string): void {
  const fd = openSync(path, "r");
  try {
    fsyncSync(fd);
  } finally {
    closeSync(fd);
  }
}

/** Writes a file that only its owner can read. A reader, or a crash, sees the old content or all of the new. */
export function writePrivateFile(path: string, content: string | Buffer, mode = 0o600): void {
  // Every caller holds its folder's lock, so the draft's name is free, and one that a crash left is reused.
  const draft = `${path}.tmp`;
  writeFileSync(draft, content, { mode, flush: true });
  renameSync(draft, path);
  if (process.platform !== "win32") syncPath(dirname(path));
}
