// `--demo`: the main job through the SDK, in a project of its own. A line is printed only after its step has happened.
import { randomUUID } from "node:crypto";
import type { ActivateResult, ProjectClient, UninstallResult } from "appyard/sdk";
import { callLocal, controlFile } from "../agent/local-client.js";
import { openState } from "../agent/state.js";
import type { DevAgents } from "./agents.js";
import { publishDemoApp } from "./demo-apps.js";
import type { People } from "./people.js";

const APP = "notebook";
const STEP_TIMEOUT_MS = 60_000;

async function answers(url: string): Promise<string | undefined> {
  const response = await fetch(url, { headers: { connection: "close" } }).catch(() => undefined);
  return (await response?.text())?.trim();
}

async function printEventsUntil(
  project: ProjectClient,
  correlation_id: string,
  last: string,
  signal: AbortSignal,
): Promise<void> {
  for await (const event of project.events.follow({ correlation_id, signal })) {
    console.log(`     event  ${event.event_type}`);
    if (event.event_type === last || event.event_type === "apps.instance.failed") return;
  }
  signal.throwIfAborted();
}

/** Does what the user's browser would. */
async function confirmAtCheckout(result: ActivateResult | UninstallResult): Promise<void> {
  if (result.outcome !== "redirect") return;
  const page = await fetch(result.redirectUrl, { method: "POST", body: new URLSearchParams({ decision: "success" }) });
  if (!page.ok) throw new Error(`The checkout ended on ${await page.text()}`);
  await page.body?.cancel();
}

/** An earlier tour that was interrupted may have left something behind. */
async function clearAway({ instances, installations }: ProjectClient, signal: AbortSignal): Promise<void> {
  for await (const { id } of instances.list())
    await instances.waitUntil((await instances.delete(id)).id, "deleted", { signal });
  for (const { app_id } of await installations.list()) await confirmAtCheckout(await installations.uninstall(app_id));
}

export async function runTour(
  { people, agents }: { people: People; agents: DevAgents },
  projectId: string,
  stop: AbortSignal,
): Promise<void> {
  const signal = AbortSignal.any([stop, AbortSignal.timeout(STEP_TIMEOUT_MS)]);
  const asAdmin = people.project_admin.client.project(projectId);
  const asMember = people.project_member.client.project(projectId);
  let steps = 0;
  const say = (text: string): void => console.log(`  ${++steps}. ${text}`);

  const isNew = await publishDemoApp(people.platform_superadmin.client, APP);
  say(
    isNew
      ? `A platform admin published ${APP} 1.0.0, a paid app.`
      : `${APP} 1.0.0, a paid app, is in the catalog already.`,
  );

  await clearAway(asAdmin, signal);
  await asAdmin.installations.install(APP);
  say("A project admin installed it. Central, the billing service, agreed at once.");
  await confirmAtCheckout(await asAdmin.installations.activate(APP));
  say(
    `They confirmed at central's checkout, which activated it at ${(await asAdmin.installations.get(APP)).activated_at}.`,
  );

  const correlationId = `tour-${randomUUID().slice(0, 8)}`;
  const { id } = await asMember.instances.create({ app_slug: APP, display_name: "Tour" }, { correlationId });
  say(`A member requested instance ${id}.`);
  await printEventsUntil(asMember, correlationId, "apps.instance.running", signal);

  const url = String((await asMember.instances.waitUntil(id, "running", { signal })).runtime_state.url);
  const reply = await answers(url);
  if (reply === undefined) throw new Error(`Nothing answers at ${url}.`);
  say(`A host agent got it a secret, and the operator started it. ${url} says: ${reply}`);

  const entries = await asAdmin.audit.list({ correlation_id: correlationId }).toArray();
  say(
    `The audit log has, under ${correlationId}: ${entries
      .map(({ operation }) => operation)
      .reverse()
      .join(", ")}.`,
  );

  const { operation } = await asAdmin.instances.delete(id);
  say("The project admin deleted it.");
  await printEventsUntil(asAdmin, operation.correlation_id, "apps.instance.deleted", signal);
  if ((await answers(url)) !== undefined) throw new Error(`${url} still answers.`);
  say(`Its process is gone: ${url} no longer answers.`);
  await callLocal(controlFile(agents.secrets.state), "sweep");
  const kept = openState(agents.secrets.state, "provider-state.json").data.get("secret")?.keys() ?? [];
  if ([...kept].some((key) => key.includes(id))) throw new Error("Its secret is still with the provider.");
  say("The provider's sweep removed its secret.");
  await confirmAtCheckout(await asAdmin.installations.uninstall(APP));
  say("They uninstalled the app, which ended its billing.");
}
