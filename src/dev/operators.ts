// The bare-metal operators of `appyard dev`. Starting one gives the function that stops it, and its workloads with it.
import { join } from "node:path";
import { operatorFile } from "../agent/local-client.js";
import {
  backupSettings,
  hostIdOf,
  openBareMetal,
  openTraefik,
  startOperator,
  traefikSettings,
} from "../operator/index.js";
import { readSettings } from "../process/settings.js";
import { messageOf } from "../process/startup-error.js";
import type { Dev } from "./dev.js";
import { type DevHost, NEW_ORGS_HOST } from "./hosts.js";
import { serveNewOrgs } from "./new-orgs.js";
import { ensureServiceKey } from "./service-keys.js";

type Stop = () => Promise<void>;

function runHost(
  { url, dataDir, log, agents }: Dev,
  token: string,
  folder: string,
  { name, hostname, devices }: DevHost,
): Stop {
  const stop = new AbortController();
  const stateDir = join(dataDir, "operators", folder);
  const agentFile = operatorFile(agents.workloads.state, name);
  const traefik = openTraefik(readSettings(traefikSettings), () => hostIdOf(stateDir));
  const place = { stateDir, agentFile, bindHost: "127.0.0.1", traefik, hostname, devices };
  const adapter = openBareMetal({ ...place, ...readSettings(backupSettings), logger: log, suspendOnClose: true });
  const finished = startOperator({ url, token, adapter, logger: log, signal: stop.signal });
  const stopped = finished.catch((error: unknown) => console.error(`The operator has stopped: ${messageOf(error)}`));
  return () => {
    stop.abort();
    return stopped;
  };
}

export function operatorKey({ url, state, people }: Dev, projectId: string, { account }: DevHost): Promise<string> {
  const asPlatform = people.platform_superadmin.client.project(projectId);
  return ensureServiceKey(url, state, asPlatform, { display_name: account, scopes: ["operator"] });
}

export const operate = async (dev: Dev, projectId: string, host: DevHost): Promise<Stop> =>
  runHost(dev, await operatorKey(dev, projectId, host), projectId + host.suffix, host);

export function operateNewOrgs(dev: Dev): Stop {
  const stop = new AbortController();
  const run = (token: string) => runHost(dev, token, NEW_ORGS_HOST.name, NEW_ORGS_HOST);
  const stopped = serveNewOrgs(dev.people.platform_superadmin.client, run, stop.signal).catch((error: unknown) =>
    console.error(`The operator of new orgs has stopped: ${messageOf(error)}`),
  );
  return () => {
    stop.abort();
    return stopped;
  };
}
