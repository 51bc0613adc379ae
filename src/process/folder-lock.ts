// One process per folder. The lock is the operating system's, so a crash releases it and children do not inherit it.
import { closeSync, ftruncateSync, mkdirSync, openSync, readFileSync, writeSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { messageOf, StartupError } from "./startup-error.js";

function openLockFile(folder: string): number {
  try {
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    return openSync(join(folder, "lock"), "a+", 0o600);
  } catch (error) {
    throw new StartupError(`The folder ${folder} cannot be used: ${messageOf(error)}`);
  }
}

/** Creates the folder if need be, and returns the function that releases it. */
export function lockFolder(folder: string): () => void {
  // Loaded on use, so that a server on PostgreSQL runs where the addon has no build. It is pinned: later versions
  // crash Node 20.
  const { tryLock } = createRequire(import.meta.url)("fs-native-extensions") as { tryLock: (fd: number) => boolean };
  const fd = openLockFile(folder);
  if (!tryLock(fd)) {
    const holder = readFileSync(fd, "utf8").trim();
    closeSync(fd);
    throw new StartupError(`The folder ${folder} is in use by process ${holder}. Stop it, or use another folder.`);
  }
  ftruncateSync(fd);
  writeSync(fd, `${process.pid}\n`);
  return () => closeSync(fd);
}
