// Runs the manual's examples as they are printed.
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { tempDir } from "./cleanup.js";
import { startNode } from "./processes.js";

/** A folder in which `appyard` and `msw` can be imported, as it can in a clone. */
export function userFolder() {
  const folder = tempDir();
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(process.cwd(), join(folder, "node_modules/appyard"));
  symlinkSync(resolve("node_modules/msw"), join(folder, "node_modules/msw"));
  return folder;
}

/** The page's code blocks in one language. */
export const examplesIn = (page, language = "js") =>
  [...readFileSync(page, "utf8").matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, "gms"))].map(
    ([, code]) => code,
  );

export function startExample(code, cwd, env) {
  writeFileSync(join(cwd, "try.mjs"), code);
  return startNode(["try.mjs"], env, { cwd });
}
