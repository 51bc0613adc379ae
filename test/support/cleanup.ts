import { mkdtempSync } from "node:fs";
import { join } from "node:path";

const cleanups = [];

/** Runs when the test file ends, last first. */
export const afterFile = (cleanup) => void cleanups.push(cleanup);

export async function runCleanups() {
  while (cleanups.length > 0) await cleanups.pop()();
}

/** Removed when the whole run ends. */
export const tempDir = () => mkdtempSync(join(process.env.TEST_ROOT, "dir-"));
