import { eventNames, outcomesOf, refusalOf } from "../../support/expectations.js";
import { shared } from "../../support/server.js";
import { newTenant, publishApp } from "../../support/tenant.js";

const setTenantPolicy = (tenant, policy) => shared.admin.admin.policy.putTenant(tenant.orgId, policy);
const violation = (key, limit, layer) => ({ status: 422, code: "policy_violation", details: { key, limit, layer } });

test("an instance needs an enabled entitlement", async () => {
  const tenant = await newTenant();
  const slug = await publishApp(shared);
  const notEntitled = { status: 403, code: "app_not_entitled" };
  await expect(tenant.request(slug)).rejects.toMatchObject(notEntitled);
  await tenant.project.entitlements.put(slug, { enabled: true });
  await tenant.request(slug);
  await tenant.project.entitlements.put(slug, { enabled: false });
  await expect(tenant.request(slug)).rejects.toMatchObject(notEntitled);
  expect(await eventNames(tenant)).toEqual(["entitlement.updated", "requested", "entitlement.updated"]);
  await expect(tenant.request("no-such-app")).rejects.toMatchObject({ status: 404 });
});

test.each([
  ["allowed_regions", ["eu-1"], { region: "eu-1" }, { region: "us-1" }],
  ["allowed_regions", ["eu-1"], { region: "eu-1" }, {}],
  ["allowed_skus", ["h100"], { sku: "h100" }, { sku: "a100" }],
  ["allowed_skus", ["h100"], { sku: "h100" }, {}],
  ["max_gpus_per_instance", 4, { gpus: 2 }, { gpus: 3 }],
  ["max_gpus_per_instance", 0, {}, { gpus: 1 }],
  ["allowed_operating_modes", ["tenant_dedicated"], {}, { operating_mode: "platform_managed" }],
  ["allowed_control_plane_scopes", ["tenant"], { control_plane_scope: "tenant" }, {}],
])("%s of %j lets %j through and refuses %j, from either layer", async (key, limit, allowed, refused) => {
  const tenant = await newTenant();
  const manifest = { components: [{ key: "worker", default_replicas: 2 }] };
  const slug = await tenant.addApp(manifest, { policy_overrides: { [key]: limit } });
  await expect(tenant.request(slug, refused)).rejects.toMatchObject(violation(key, limit, "project"));
  await tenant.project.entitlements.put(slug, { enabled: true });
  await tenant.request(slug, refused);
  await setTenantPolicy(tenant, { [key]: limit });
  await expect(tenant.request(slug, refused)).rejects.toMatchObject(violation(key, limit, "tenant"));
  await tenant.request(slug, allowed);
});

test("an empty list allows nothing", async () => {
  const tenant = await newTenant();
  const slug = await tenant.addApp({}, { policy_overrides: { allowed_regions: [] } });
  await expect(tenant.request(slug, { region: "eu-1" })).rejects.toMatchObject(
    violation("allowed_regions", [], "project"),
  );
});

test.each([
  ["allowed_regions", ["eu-1"], ["eu-1", "us-1"]],
  ["allowed_skus", [], ["h100"]],
  ["max_instances_per_project", 2, 3],
  ["max_gpus_per_instance", 0, 1],
  ["artifact_source_allowlist", ["*.example.com"], ["evilexample.com"]],
  ["allowed_operating_modes", ["tenant_dedicated"], ["platform_managed"]],
  ["allowed_control_plane_scopes", ["project"], ["tenant"]],
])("a project cannot widen %s from %j to %j", async (key, limit, wider) => {
  const tenant = await newTenant();
  await setTenantPolicy(tenant, { [key]: limit });
  const slug = await tenant.addApp({}, { policy_overrides: { [key]: limit } });
  const { entitlements } = tenant.project;
  await expect(entitlements.put(slug, { enabled: true, policy_overrides: { [key]: wider } })).rejects.toMatchObject({
    code: "policy_widening",
    details: { key, limit, layer: "tenant" },
  });
  expect((await entitlements.get(slug)).policy_overrides).toEqual({ [key]: limit });
});

test("a later tightening above holds at once, and the effective policy says where each limit comes from", async () => {
  const tenant = await newTenant();
  const policy_overrides = { allowed_regions: ["eu-1", "us-1"], max_gpus_per_instance: 1 };
  const slug = await tenant.addApp({}, { policy_overrides });
  await tenant.request(slug, { region: "us-1" });
  await setTenantPolicy(tenant, { allowed_regions: ["eu-1"], max_gpus_per_instance: 8 });
  await expect(tenant.request(slug, { region: "us-1" })).rejects.toMatchObject(
    violation("allowed_regions", ["eu-1"], "tenant"),
  );
  expect(await tenant.project.entitlements.getEffectivePolicy(slug)).toEqual({
    app_slug: slug,
    entitled: true,
    denied_by: null,
    limits: {
      allowed_regions: { value: ["eu-1"], layer: "tenant" },
      max_gpus_per_instance: { value: 1, layer: "project" },
    },
  });
});

test.each([
  ["denied_apps", (slug) => [slug]],
  ["allowed_apps", () => ["another"]],
])("%s beats an entitlement, which can then only be disabled", async (key, listFor) => {
  const tenant = await newTenant();
  const slug = await tenant.addApp();
  await setTenantPolicy(tenant, { [key]: listFor(slug) });
  const { entitlements } = tenant.project;
  const denied = violation(key, listFor(slug), "tenant");
  await expect(tenant.request(slug)).rejects.toMatchObject(denied);
  await expect(entitlements.put(slug, { enabled: true })).rejects.toMatchObject(denied);
  expect((await entitlements.getEffectivePolicy(slug)).denied_by).toEqual({ key, layer: "tenant" });
  await entitlements.put(slug, { enabled: false });
});

test("a quota of 3 admits exactly 3 of 40, counts per app, and a delete frees a place", async () => {
  const tenant = await newTenant();
  await setTenantPolicy(tenant, { max_instances_per_project: 3 });
  const slug = await tenant.addApp();
  expect(await outcomesOf(40, () => tenant.request(slug))).toEqual({ ok: 3, policy_violation: 37 });
  await tenant.request(await tenant.addApp());

  const [{ id }] = await tenant.project.instances.list({ app_slug: slug }).toArray();
  await tenant.project.instances.delete(id);
  await tenant.request(slug);
  await expect(tenant.request(slug)).rejects.toMatchObject(violation("max_instances_per_project", 3, "tenant"));
});

test("the org's GPU cap holds over all of its projects and apps", async () => {
  const first = await newTenant();
  const tenants = [first, await newTenant(shared, { orgId: first.orgId })];
  await setTenantPolicy(first, { max_gpus_per_org: 7 });
  const slugs = [await tenants[0].addApp(), await tenants[1].addApp()];
  const outcomes = await outcomesOf(20, (index) => tenants[index % 2].request(slugs[index % 2], { gpus: 2 }));
  expect(outcomes).toEqual({ ok: 3, policy_violation: 17 });
  await first.request(slugs[0], { gpus: 1 });
  await expect(first.request(slugs[0], { gpus: 1 })).rejects.toMatchObject(violation("max_gpus_per_org", 7, "tenant"));
  await first.request(slugs[0]);
});

test("a dry run gives what a create would, and stores nothing", async () => {
  const tenant = await newTenant();
  const app_slug = await tenant.addApp({}, { policy_overrides: { max_instances_per_project: 1 } });
  const body = { app_slug, display_name: "dry", gpus: 2 };
  const recorded = async () => [await eventNames(tenant), await tenant.project.audit.list().toArray()];
  const before = await recorded();
  const { estimate, ...plan } = await tenant.project.instances.dryRun(body);
  expect(estimate.plan).toBeNull();
  expect(await recorded()).toEqual(before);

  expect(await tenant.project.instances.create(body)).toMatchObject(plan);
  const full = await recorded();
  const { code, details } = await refusalOf(tenant.project.instances.dryRun(body));
  expect(await recorded()).toEqual(full);
  await expect(tenant.project.instances.create(body)).rejects.toMatchObject({ code, details });
});
