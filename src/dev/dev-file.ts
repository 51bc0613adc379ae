// dev.json tells other programs that `appyard dev` is ready, where it is, and how to act as each role.
import { rmSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import { writePrivateFile } from "../process/private-file.js";
import type { DevAgents } from "./agents.js";

export const DEFAULT_DATA_DIR = ".appyard/dev";

export interface DevFile {
  url: string;
  central_url: string;
  central_control_token: string;
  /** These three are absent unless mock Stripe runs. */
  stripe_url?: string;
  stripe_control_token?: string;
  stripe_dashboard_url?: string;
  org: { id: string; slug: string };
  project: { id: string };
  tokens: Record<string, string>;
  agents: DevAgents;
}

const pathIn = (dataDir: string): string => join(dataDir, "dev.json");

export const removeDevFile = (dataDir: string): void => rmSync(pathIn(dataDir), { force: true });

export const writeDevFile = (dataDir: string, file: DevFile): void =>
  writePrivateFile(pathIn(dataDir), `${JSON.stringify(file, null, 2)}\n`);

function shown(path: string): string {
  const near = relative(".", path);
  return near.startsWith("..") ? path : near;
}

const shellQuoted = (text: string): string => (/^[\w./-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`);

export function welcome(dataDir: string, { url, project, stripe_dashboard_url }: DevFile): string {
  const file = shown(pathIn(dataDir));
  const folder = resolve(dataDir) === resolve(DEFAULT_DATA_DIR) ? "" : ` --data-dir ${shellQuoted(shown(dataDir))}`;
  const stripe = stripe_dashboard_url ? `\n  Mock Stripe     ${stripe_dashboard_url}` : "";
  return `Appyard is ready at ${url}

  API reference   ${url}/docs${stripe}
  Tokens and ids  ${file}
  Log             ${shown(join(dataDir, "server.log"))}

From another terminal:

  npx appyard login --dev${folder}
  npx appyard instance create hello --name mine --wait

Ctrl-C stops it. The data stays.

Open the console: ${url}/projects/${project.id}`;
}
