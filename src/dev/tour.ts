// `--demo`: the main job through the SDK, in a project of its own. A line is printed only after its step has happened.
import { randomUUID } from "node:crypto";
import type { ProjectClient } from "appyard/sdk";
import { publishHello } from "./hello.js";
import type { People } from "./people.js";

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

export async function runTour(people: People, projectId: string, stop: AbortSignal): Promise<void> {
  const signal = AbortSignal.any([stop, AbortSignal.timeout(STEP_TIMEOUT_MS)]);
  const asAdmin = people.project_admin.client.project(projectId);
  const asMember = people.project_member.client.project(projectId);
  let steps = 0;
  const say = (text: string): void => console.log(`  ${++steps}. ${text}`);

  const { version, isNew } = await publishHello(people.platform_superadmin.client);
  say(
    isNew
      ? `A platform admin published hello ${version.version}.`
      : `hello ${version.version} is in the catalog already.`,
  );

  await asAdmin.entitlements.put("hello", { enabled: true, policy_overrides: { max_gpus_per_instance: 0 } });
  say("A project admin entitled the project to it, without GPUs.");

  // An earlier tour that was interrupted may have left one behind.
  for await (const { id } of asAdmin.instances.list()) await asAdmin.instances.delete(id);

  const correlationId = `tour-${randomUUID().slice(0, 8)}`;
  const { id } = await asMember.instances.create({ app_slug: "hello", display_name: "Tour" }, { correlationId });
  say(`A member requested instance ${id}.`);
  await printEventsUntil(asMember, correlationId, "apps.instance.running", signal);

  const url = String((await asMember.instances.waitUntil(id, "running", { signal })).runtime_state.url);
  const reply = await answers(url);
  if (reply === undefined) throw new Error(`Nothing answers at ${url}.`);
  say(`The operator started it. ${url} says: ${reply}`);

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
}
