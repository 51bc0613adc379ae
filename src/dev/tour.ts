// The first tour: the main job's eight steps through the SDK. A line is printed only after what it tells of has happened.
import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import type { AppInstance, Appyard, ProjectClient } from "appyard/sdk";
import { callLocal, controlFile } from "../agent/local-client.js";
import { openState } from "../agent/state.js";
import type { DevAgents } from "./agents.js";
import { publishDemoApp } from "./demo-apps.js";
import { answerOf, confirmAtCheckout, sendWebhook } from "./outside.js";
import type { People } from "./people.js";
import { more, step, tourSignal } from "./tour-steps.js";

const APP = "notebook";

interface Tour {
  asAdmin: ProjectClient;
  asMember: ProjectClient;
  /** The state folder of the agent that provides secrets. */
  provider: string;
  correlationId: string;
  signal: AbortSignal;
}

/** An earlier tour that was interrupted may have left something behind. */
async function clearAway({ asAdmin: { instances, installations, webhookSources }, signal }: Tour): Promise<void> {
  for await (const { id } of instances.list())
    await instances.waitUntil((await instances.delete(id)).id, "deleted", { signal });
  for (const { app_id } of await installations.list()) await confirmAtCheckout(await installations.uninstall(app_id));
  for await (const { id } of webhookSources.list()) await webhookSources.delete(id);
}

async function publish(admin: Appyard): Promise<void> {
  const how = (await publishDemoApp(admin, APP)) ? "published" : "has already published";
  step(1, "Publish", `A platform admin ${how} ${APP} 1.0.0, a paid app.`);
}

async function buy({ asAdmin: { installations } }: Tour): Promise<void> {
  await installations.install(APP);
  step(2, "Install", "A project admin installed it. Central, the billing service, agreed at once.");
  await confirmAtCheckout(await installations.activate(APP));
  if (!(await installations.get(APP)).activated_at) throw new Error("The checkout did not activate the app.");
  more("They confirmed at central's checkout, which activated it.");
}

async function request({ asMember, correlationId }: Tour): Promise<AppInstance> {
  const wait_for = [{ key: `approval:${correlationId}` }];
  const instance = await asMember.instances.create(
    { app_slug: APP, display_name: "Tour", wait_for },
    { correlationId },
  );
  step(3, "Request", `A member requested instance ${instance.id}.`);
  return instance;
}

async function approve({ asAdmin, correlationId }: Tour, { id, gates, operation }: AppInstance): Promise<void> {
  step(4, "Wait", `It is ${operation.state} for the promise ${gates[0]?.key}.`);
  const [secret, event_type] = [randomUUID(), "deployment_review"];
  const { url } = await asAdmin.webhookSources.create({
    ...{ display_name: "Approvals", scheme: "github", secret },
    rules: [{ event_type, action: "resolve", key: "approval:{/request}" }],
  });
  await sendWebhook(url, secret, event_type, { action: "approved", request: correlationId });
  more(`A signed webhook named that key, and the promise is ${(await asAdmin.instances.get(id)).gates[0]?.state}.`);
}

async function run({ asMember, signal }: Tour, id: string): Promise<string> {
  const url = String((await asMember.instances.waitUntil(id, "running", { signal })).runtime_state.url);
  step(5, "Run", `An operator claimed the work, and started it at ${url}.`);
  return url;
}

async function rotate({ provider, signal }: Tour, url: string): Promise<void> {
  const before = await answerOf(url);
  if (before === undefined) throw new Error(`Nothing answers at ${url}.`);
  step(6, "Secrets", `A host agent got it a secret. It says: ${before}`);
  await callLocal(controlFile(provider), "triggerCapability", { type: "secret", body: { rotate: true } });
  let after;
  while ((after = await answerOf(url)) === before) await sleep(50, undefined, { signal });
  more(`The agent rotated the secret, and now: ${after}`);
}

async function account({ asAdmin, correlationId }: Tour, app_instance_id: string): Promise<void> {
  const events = await asAdmin.events.list({ correlation_id: correlationId }).toArray();
  const types = new Set(events.map(({ event_type }) => event_type.replace("apps.", "")));
  step(7, "Account", `Events under ${correlationId}: ${[...types].join(", ")}.`);
  const entries = await asAdmin.audit.list({ correlation_id: correlationId }).toArray();
  more(`Audit entries: ${[...new Set(entries.reverse().map(({ operation }) => operation))].join(", ")}.`);
  const records = await asAdmin.usage.listRecords({ app_instance_id }).toArray();
  more(`Usage so far: ${records.map(({ quantity, unit }) => `${quantity} ${unit}`).join(", ")}.`);
}

async function remove(tour: Tour, id: string, url: string): Promise<void> {
  const { asAdmin, provider, signal } = tour;
  await asAdmin.instances.waitUntil((await asAdmin.instances.delete(id)).id, "deleted", { signal });
  if ((await answerOf(url)) !== undefined) throw new Error(`${url} still answers.`);
  step(8, "Remove", `The project admin deleted it, and ${url} no longer answers.`);
  await callLocal(controlFile(provider), "sweep");
  const kept = openState(provider, "provider-state.json").data.get("secret")?.keys() ?? [];
  if ([...kept].some((key) => key.includes(id))) throw new Error("Its secret is still with the provider.");
  more("The provider's sweep removed its secret.");
  await clearAway(tour);
  more("They uninstalled the app, which ended its billing.");
}

export async function runTour(
  { people, agents }: { people: People; agents: DevAgents },
  projectId: string,
  stop: AbortSignal,
): Promise<void> {
  const tour: Tour = {
    asAdmin: people.project_admin.client.project(projectId),
    asMember: people.project_member.client.project(projectId),
    provider: agents.secrets.state,
    correlationId: `tour-${randomUUID().slice(0, 8)}`,
    signal: tourSignal(stop),
  };
  await publish(people.platform_superadmin.client);
  await clearAway(tour);
  await buy(tour);
  const instance = await request(tour);
  await approve(tour, instance);
  const url = await run(tour, instance.id);
  await rotate(tour, url);
  await account(tour, instance.id);
  await remove(tour, instance.id, url);
}
