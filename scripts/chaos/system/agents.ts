// Two host agents: one beside the operators, and one that gives each paid instance a secret.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { buildCluster } from "../../../src/agent/config/build.js";
import { clusterSchema } from "../../../src/agent/config/cluster.js";
import { controlFile } from "../../../src/agent/local-client.js";
import { newPrivateKey, parsePrivateKey, publicLineOf } from "../../../src/agent/ssh/keys.js";
import { writePrivateFile } from "../../../src/process/private-file.js";
import { freePort } from "../../services/postgres.js";
import { Service, type Site } from "./service.js";

type Host = "consumer" | "provider";

export const agentState = ({ folder }: Site, host: Host): string => join(folder, host);

export async function prepareAgents(site: Site, operators: string[]): Promise<Service[]> {
  const config = join(site.folder, "agents");
  async function prepare(host: Host) {
    const [state, key, pem] = [agentState(site, host), join(site.folder, `${host}.key`), newPrivateKey()];
    writePrivateFile(key, pem);
    const url = `http://127.0.0.1:${await freePort()}`;
    const service = new Service(site, {
      name: `agent-${host}`,
      args: ["agent", "run", "--config", join(config, host), "--state", state, "--key", key, "--gc-interval", "2s"],
      env: () => ({}),
      isUp: async () => (await (await fetch(url)).text(), existsSync(controlFile(state))),
    });
    return { service, address: { url, pubkey: publicLineOf(parsePrivateKey(pem)) } };
  }
  const [consumer, provider] = [await prepare("consumer"), await prepare("provider")];
  const hosts = {
    consumer: { ...consumer.address, operators, runtimeNeeds: { secret: { from: "provider", nag: "1s" } } },
    provider: { ...provider.address, capabilities: { secret: { handler: "builtin:random-secret" } } },
  };
  buildCluster(clusterSchema.parse({ hosts }), config, site.folder);
  return [consumer.service, provider.service];
}
