// Installs and builds whatever is out of date. It is JavaScript because it runs before anything is installed.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";

process.chdir(join(import.meta.dirname, ".."));

/** @param {string[]} paths files and folders */
function fingerprint(paths) {
  const hash = createHash("sha256");
  /** @param {string} path */
  const add = (path) => {
    if (!statSync(path).isDirectory()) return void hash.update(path).update(readFileSync(path));
    for (const name of readdirSync(path).sort()) if (name !== "generated") add(join(path, name));
  };
  paths.forEach(add);
  return hash.digest("hex");
}

/** @param {{ title: string, inputs: string[], stamp: string, outputs: string[], command: string }} step */
function ensure({ title, inputs, stamp, outputs, command }) {
  const wanted = fingerprint(inputs);
  if ([stamp, ...outputs].every(existsSync) && readFileSync(stamp, "utf8") === wanted) return;
  console.error(`${title}…`);
  for (const output of outputs) rmSync(output, { recursive: true, force: true });
  const { status } = spawnSync(command, { shell: true, stdio: ["ignore", process.stderr, process.stderr] });
  if (status !== 0) process.exit(status ?? 1);
  writeFileSync(stamp, wanted);
}

// npm runs `prepare` as part of an install of its own, as it does for a git URL.
if (!process.argv.includes("--installed"))
  ensure({
    title: "Installing dependencies",
    inputs: ["package-lock.json"],
    stamp: "node_modules/.appyard-installed",
    outputs: [],
    // No dependency needs its install script, and some of those scripts download binaries.
    command: "npm ci --include=dev --ignore-scripts --no-audit --no-fund --loglevel=error",
  });
ensure({
  title: "Building",
  inputs: [
    "package-lock.json",
    "openapi",
    "prisma",
    "src",
    "sdk/src",
    "scripts/generate",
    "scripts/build-console.ts",
    "scripts/build-sdk-commonjs.ts",
    "tsconfig.base.json",
  ],
  stamp: "dist/.built",
  outputs: ["dist", "sdk/dist"],
  command: "npm run --silent build",
});
