// Runs the manual's examples as they are printed.
import { randomUUID } from "node:crypto";
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { tempDir } from "./cleanup.js";
import { startNode } from "./processes.js";

/** A folder in which `appyard` and its test packages can be imported, as it can in a clone. */
export function userFolder() {
  const folder = tempDir();
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(process.cwd(), join(folder, "node_modules/appyard"));
  for (const name of ["msw", "stripe"]) symlinkSync(resolve("node_modules", name), join(folder, "node_modules", name));
  return folder;
}

/** The page's code blocks in one language. */
export const examplesIn = (page, language = "js") =>
  [...readFileSync(page, "utf8").matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, "gms"))].map(
    ([, code]) => code,
  );

export function startExample(code, cwd, env) {
  const file = `${randomUUID()}.mjs`;
  writeFileSync(join(cwd, file), code);
  return startNode([file], env, { cwd });
}
