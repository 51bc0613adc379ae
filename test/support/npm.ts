// npm as a user runs it, in a project of their own.
import { execFile } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { tempDir } from "./cleanup.js";

// What `npm run` has set would make this npm work on Appyard's own folder.
const OUTER = /^npm_(package_|lifecycle_|command|config_(local_prefix|ignore_scripts))/;
const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !OUTER.test(name)));

export const npm = async (cwd, ...args) => (await promisify(execFile)("npm", args, { cwd, env })).stdout;

/** Returns the tarball's path. */
export async function pack(...args) {
  const folder = tempDir();
  const printed = await npm(process.cwd(), "pack", "--silent", "--pack-destination", folder, ...args);
  return join(folder, printed.trim().split("\n").at(-1));
}

/** Returns the folder, which was empty. */
export async function install(what) {
  const folder = tempDir();
  writeFileSync(join(folder, "package.json"), "{}");
  await npm(folder, "install", "--prefer-offline", "--no-audit", "--no-fund", what);
  return folder;
}
