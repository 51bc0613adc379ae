// A tenant with something on every page, and instances in every kind of state.
import { randomUUID } from "node:crypto";
import { silence, startHost } from "../../support/memory-host.js";
import { eventually } from "../../support/processes.js";
import { newReceiver } from "../../support/receiver.js";
import { newUser } from "../../support/server.js";
import { claimOne, newTenant, playOperator, publishVersion } from "../../support/tenant.js";
import { eventFor, newSource } from "../../support/webhooks.js";

export const CONFIG_SCHEMA = {
  type: "object",
  additionalProperties: false,
  required: ["model", "api_token"],
  properties: {
    model: { enum: ["small", "medium", "large"], default: "medium", description: "Larger ones need more GPUs." },
    max_tokens: { type: "integer", minimum: 1, default: 4096 },
    streaming: { type: "boolean", default: true },
    api_token: { type: "string", writeOnly: true, title: "API token" },
    cache: { type: "object", required: ["size"], properties: { size: { type: "number", maximum: 64 } } },
    origins: { type: "array", items: { type: "string", pattern: "^https://" } },
    extra: { description: "Passed on as it is." },
  },
};

const MANIFEST = {
  config_schema: CONFIG_SCHEMA,
  components: [{ key: "worker", default_replicas: 2, max_replicas: 4, default_gpus: 1 }],
};

const LISTING = {
  description: `# Model server

${"Serves open language models behind an API that your tools already speak. ".repeat(5)}

- Streams tokens as they are made
- Needs **one GPU** for each [worker](https://docs.acme.test/workers)

| Model | Memory | Notes |
| --- | --- | --- |
| \`small\` | 16 GiB | ${"long".repeat(40)} |

## Calling it

    curl https://support.acme.test/v1/completions --data '{"prompt": "${"a".repeat(120)}"}'

> Requests are not logged.

---`,
  icon: 'data:image/svg+xml,<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 4 2"><circle cx="2" cy="1" r="1"/></svg>',
  links: ["Manual", "Source", "Status".repeat(30)].map((title) => ({ title, url: "https://docs.acme.test" })),
};

/** `mark` is added to every name that people choose. */
export async function populate(server, mark = "") {
  const tenant = await newTenant(server);
  const { project, orgId } = tenant;
  const { admin } = server.admin;
  const named = (name) => ({ display_name: name + mark });
  await server.admin.org(orgId).update(named("Acme"));
  await project.update(named("Research"));
  const operator = await tenant.addServiceAccount();
  const addApp = (name, category, manifest, more) =>
    tenant.addApp(manifest, {
      ...named(name),
      slug: name.toLowerCase().replace(" ", "-"),
      category,
      publisher: "Acme",
      ...more,
    });

  const slug = await addApp("Model server", "inference", MANIFEST, {
    ...LISTING,
    requires_activation: true,
    policy_overrides: { max_gpus_per_instance: 4 },
  });
  await addApp("Postgres", "database", { accepts_artifact: true });
  await addApp("Notebook", "tools", {}, { requires_activation: true });
  for (const action of ["install", "activate"])
    await admin.installations[action](project.id, slug, { reason: "Invoiced" });
  await admin.policy.putGlobal({ max_instances_per_project: 50, artifact_source_allowlist: ["files.test"] });
  await admin.policy.putTenant(orgId, { max_gpus_per_org: 64 });
  await admin.billing.createRate({ unit: "tokens", price: "0.4", per: 1000, currency: "EUR" });

  const receiver = await newReceiver();
  const subscription = await project.webhookSubscriptions.create({
    ...named("On call"),
    url: receiver.url,
    event_types: ["apps.instance.*"],
  });
  const config = { api_token: "a secret" };
  await tenant.request(slug, {
    ...named("Support assistant"),
    config,
    labels: { team: "support" },
    control_plane_scope: "tenant",
  });
  const running = await playOperator(operator, {
    outcome: "succeeded",
    endpoints: [
      { name: "api", url: "https://support.acme.test" },
      { name: "grpc", url: "grpc://support.acme.test:9000" },
    ],
    credentials: { password: `hunter2${mark}` },
  });
  await publishVersion(server, slug, "1.1.0", MANIFEST);
  await admin.catalog.publish(slug, "2.0.0", { runtime_backend: "bare_metal", manifest: MANIFEST, preview: true });
  await tenant.request("postgres", named("Orders database"));
  const { lease_id } = await claimOne(operator);
  const failed = await operator.project.work.report(lease_id, {
    outcome: "failed",
    failure_reason: `The disk is full.${mark}`,
  });
  const reviewer = await addApp("Reviewer", "tools", { gates: [{ name: "payment" }] });
  const gated = await tenant.request(reviewer, { ...named("Code review"), wait_for: [{ key: `approval${mark}` }] });

  const runtime = await server.admin
    .org(orgId)
    .sharedRuntimes.create({ ...named("Team models"), app_instance_id: running.id, allowed_project_ids: [project.id] });
  await project.sharedRuntimes.attach(runtime.id);
  const routing = { runtime_backends: ["k8s", "rke2"], regions: ["eu-1"], org_ids: [orgId] };
  const fleetOperator = await admin.fleetOperators.create({ ...named("Frankfurt"), routing });
  // It takes no instance, so it changes none.
  const fleetUpgrade = await admin.fleetUpgrades.create({
    app_slug: slug,
    from_versions: ["1.0.0"],
    to_version: "1.1.0",
    labels: { wave: "none" },
  });

  const usage = { id: "u1", app_instance_id: running.id, unit: "tokens", quantity: "1843200" };
  await operator.client.call("reportUsage", { path: { project_id: project.id }, body: { items: [usage] } });
  await admin.billing.post(running.created_at.slice(0, 7));
  await project.artifacts.promote((await tenant.addBlob("postgres")).id, { channel: "stable" });
  await tenant.promise("order-1042", { name: `Payment${mark}` });
  const source = await newSource(server, project.webhookSources, named("Stripe"));
  await source.deliver(eventFor("order-1042"));
  await source.deliver(eventFor("order-1043"), { secret: "whsec_another" });
  const user = await newUser(server, { name: `Ada Lovelace${mark}`, email: "ada@acme.test" });
  await project.memberships.put(user.id, { role: "project_admin" });
  await project.groupMemberships.put({ group: `ml-team${mark}`, role: "project_member" });
  const invitation = await project.invitations.create({ ...named("Grace"), role: "project_viewer" });
  await eventually(() => receiver.requests.length > 0);
  return {
    ...tenant,
    slug,
    running,
    failed,
    gated,
    operator,
    subscription,
    source,
    user,
    invitation,
    runtime,
    fleetOperator,
    fleetUpgrade,
  };
}

/** A full host with a queue and a leftover, a dead one, one whose drain is held up, and one with room. */
export async function populateHosts(server) {
  const tenant = await newTenant(server);
  await server.admin.org(tenant.orgId).update({ display_name: "Initech" });
  await tenant.project.update({ display_name: "Models" });
  const { instances, backups } = tenant.project;
  const manifest = { components: [{ key: "main", min_gpus: 1, default_gpus: 2 }] };
  const slug = await tenant.addApp(manifest, { display_name: "Trainer", slug: "trainer" });
  const request = async (display_name, region, gpus, until = "running") =>
    instances.waitUntil((await tenant.request(slug, { display_name, region, gpus })).id, until);
  const host = (name, gpus, region, more) =>
    startHost(tenant, name, gpus, { regions: [region], skus: ["h100"], ...more });

  const busy = await host("gpu-1", 8, "eu-1", { strays: [randomUUID()] });
  await request("Fine-tuning", "eu-1", 6);
  await request("Embeddings", "eu-1", 1);
  const queued = await request("Nightly run", "eu-1", 6, ({ queue }) => queue);
  await request("Pretraining", "eu-1", 16, ({ queue }) => queue);
  const dead = await host("gpu-2", 4, "us-1");
  const { id } = await request("Speech", "us-1", 2);
  await backups.wait((await backups.create(id, {})).id);
  await request("Scratch", "us-1", 1);
  await dead.stop();
  const draining = await host("gpu-3", 4, "ap-1");
  await request("Vision", "ap-1", 4);
  await server.admin.admin.operators.drain(draining.id);
  await host("gpu-4", 2, "eu-1", { regions: ["eu-1", "us-1"] });
  await silence(server, dead);
  return { ...tenant, slug, queued, busy, dead, draining };
}

export const PRO = {
  display_name: "Pro",
  currency: "EUR",
  monthly_fee: "49.00",
  prices: [
    {
      unit: "gpu_seconds",
      per: 3600,
      included: "36000",
      tiers: [{ up_to: "360000", price: "2.40" }, { price: "1.90" }],
    },
    { unit: "tokens", per: 1000, included: "0", tiers: [{ price: "0.40" }] },
  ],
  limits: { max_gpus_per_instance: 4 },
};

/** A tenant on the plan `pro` of a new app, with an instance that runs and has used 400.00 EUR of tokens. */
export async function subscriber(server, app = {}) {
  const tenant = await newTenant(server);
  const slug = await tenant.addApp({ components: [{ key: "main", default_gpus: 1 }] }, app);
  await server.admin.admin.plans.put(slug, "pro", { ...PRO, trial_days: 14 });
  await tenant.project.installations.install(slug);
  await tenant.project.installations.activate(slug);
  const operator = await tenant.addServiceAccount();
  await tenant.request(slug, { display_name: "Meetings", gpus: 0 });
  const instance = await playOperator(operator);
  const usage = { id: "u1", app_instance_id: instance.id, unit: "tokens", quantity: "1000000" };
  await operator.client.call("reportUsage", { path: { project_id: tenant.projectId }, body: { items: [usage] } });
  return { ...tenant, slug, operator, instance };
}

/** A customer with budgets, credit, a fee and an invoice that is paid in part. */
export async function populateSales(server) {
  const tenant = await subscriber(server, { display_name: "Transcriber", slug: "transcriber" });
  const { orgId, project, slug } = tenant;
  const { plans, billing, credits, invoices } = server.admin.admin;
  const org = server.admin.org(orgId);
  await org.update({ display_name: "Globex" });
  const starter = { display_name: "Starter", description: "For trying it out.", limits: { allowed_regions: ["eu-1"] } };
  await plans.put(slug, "starter", { ...PRO, ...starter, monthly_fee: "9.00", prices: PRO.prices.slice(0, 1) });
  await plans.put(slug, "max", { display_name: "Maximal".repeat(12), currency: "KWD", monthly_fee: "1234567.125" });
  // This fee comes to a cent in a few milliseconds.
  const costly = await tenant.addApp({}, { display_name: "Archive", slug: "archive" });
  await plans.put(costly, "flat", { display_name: "Flat", currency: "EUR", monthly_fee: "1000000" });
  await project.installations.install(costly);
  await project.installations.activate(costly);
  await eventually(async () => (await project.budget.getSpending()).spent[0]?.amount > "400.00");
  await project.installations.uninstall(costly);
  const party = { address: "Hauptstraße 1\n10115 Berlin", tax_id: "DE123456789", email: "billing@example.test" };
  await billing.putSeller({ ...party, name: "Yard GmbH", payment_instructions: "IBAN DE02 1203 0000 0000 2020 51" });
  await org.billingAccount.put({ ...party, name: `Globex ${"International".repeat(8)}` });
  await billing.updateTerms(orgId, { currency: "EUR", tax_percent: "19", spending_limit: "5000" });
  await credits.grant(orgId, { kind: "promotional", amount: "50", currency: "EUR", description: "Welcome" });
  await org.budget.put({ amount: "450", currency: "EUR" });
  await project.budget.put({ amount: "1000", currency: "EUR", enforce: true });
  const [invoice] = (await invoices.issue(orgId)).items;
  await invoices.recordPayment(invoice.id, { amount: "100", reference: "SEPA 4711" });
  await credits.grant(orgId, { kind: "prepaid", amount: "2500", currency: "EUR", expires_at: "2099-01-01T00:00:00Z" });
  return { ...tenant, invoice };
}
