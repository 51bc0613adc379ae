// A real registry that has its own accounts, which a real Vault keeps.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { registryLogin } from "appyard/sdk";
import { freePort } from "../../scripts/services/postgres.js";
import { renewToken } from "../../src/server/modules/registry/vault.js";
import { tempDir } from "../support/cleanup.js";
import { answerOf } from "../support/dev.js";
import { examplesIn } from "../support/examples.js";
import { refusalOf } from "../support/expectations.js";
import { ownServer } from "../support/own-server.js";
import { answers, startProgram, succeed } from "../support/programs.js";
import { APP_RUNTIME, newRegistry, pushApp, serverSaying, startOperatorOf } from "../support/registry.js";
import { newTenant } from "../support/tenant.js";

const address = `127.0.0.1:${await freePort()}`;
const vaultUrl = `http://${address}`;
const asRoot = (method, path, body) =>
  fetch(`${vaultUrl}/v1/${path}`, { method, headers: { "x-vault-token": "root" }, body: JSON.stringify(body) });
const vault = await startProgram(
  "vault",
  ["server", "-dev", "-dev-root-token-id=root", `-dev-listen-address=${address}`],
  async () => (await answers(`${vaultUrl}/v1/secret/config`, { headers: { "x-vault-token": "root" } }))?.ok,
  { env: { CHECKPOINT_DISABLE: "1" } },
);
await asRoot("PUT", "sys/policies/acl/appyard", { policy: examplesIn("docs/registry.md", "hcl")[0] });
const { auth } = await (await asRoot("POST", "auth/token/create", { policies: ["appyard"], period: "1h" })).json();

const account = { username: "robot", password: "the-registry's-own-password" };
const accounts = join(tempDir(), "htpasswd");
writeFileSync(accounts, await succeed("htpasswd", ["-Bbn", account.username, account.password]));
const registry = await newRegistry();
await registry.start({ htpasswd: { realm: "test", path: accounts } });

const server = await ownServer({
  APPYARD_REGISTRY_URL: registry.url,
  APPYARD_REGISTRY_VAULT_PATH: "secret/data/registry",
  APPYARD_VAULT_URL: vaultUrl,
  APPYARD_VAULT_TOKEN: auth.client_token,
});
const tenant = await newTenant(server);
const app_slug = await tenant.addApp({ accepts_artifact: true, runtime: APP_RUNTIME });
const { artifacts, instances } = tenant.project;
const pathOf = (action) => `secret/data/registry/${tenant.projectId}/${action}`;
const intentRefusal = () => refusalOf(artifacts.createPublishIntent({ app_slug }));

test("an account that is missing, deleted or malformed is named, and nothing is wrapped", async () => {
  const refused = (text) => ({
    code: "vault_failed",
    message: expect.stringContaining(`${text} at ${pathOf("push")}`),
  });
  expect(await intentRefusal()).toMatchObject(refused("no registry account"));
  await asRoot("POST", pathOf("push"), { data: { user: "robot" } });
  expect(await intentRefusal()).toMatchObject(refused("no username and password"));
  await asRoot("DELETE", pathOf("push"));
  expect(await intentRefusal()).toMatchObject(refused("no registry account"));
});

test("a wrapped credential opens once and pushes, and the operator pulls the same way", async () => {
  for (const action of ["push", "pull"]) await asRoot("POST", pathOf(action), { data: account });
  expect((await server.admin.registry()).credential_type).toBe("vault_wrapped");
  const intent = await artifacts.createPublishIntent({ app_slug });
  const login = await registryLogin(intent);
  expect(login).toEqual({ ...account, url: registry.url });
  await expect(registryLogin(intent)).rejects.toThrow("expired or been used");

  const digest = await pushApp(login, intent.reference, serverSaying("from Vault"));
  const { id: artifact_id } = await artifacts.register({ app_slug, digest });
  await startOperatorOf(tenant);
  const instance = await instances.waitUntil((await tenant.request(app_slug, { artifact_id })).id, "running");
  expect(await answerOf(instance.runtime_state.url)).toBe("from Vault");

  const told = JSON.stringify([server.logs, await tenant.project.audit.list().toArray()]);
  for (const secret of [account.password, intent.credential.wrapping_token, auth.client_token])
    expect(told).not.toContain(secret);
  expect(JSON.stringify(intent)).not.toContain(account.password);
});

test("renewing keeps a periodic token alive, and a token that is revoked or a Vault that is down is told apart", async () => {
  const expiry = async () =>
    (await (await asRoot("POST", "auth/token/lookup", { token: auth.client_token })).json()).data.last_renewal_time;
  expect(await expiry()).toBeUndefined();
  await renewToken({ url: vaultUrl, token: auth.client_token });
  await renewToken({ url: vaultUrl, token: "root" });
  expect(await expiry()).toEqual(expect.any(Number));

  await asRoot("POST", "auth/token/revoke", { token: auth.client_token });
  expect((await intentRefusal()).message).toContain("refused Appyard's token");
  await vault.stop("SIGKILL");
  expect((await intentRefusal()).message).toContain("cannot be reached");
});
