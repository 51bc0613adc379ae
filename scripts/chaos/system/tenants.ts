// The catalog, the prices, and one org whose projects share a GPU quota. All of it goes in through the API.
import type { Appyard, Manifest } from "appyard/sdk";
import type { MockCentral } from "../../../src/mock-central/index.js";
import { type App, CENTS_PER_SECOND, GPU_QUOTA, INSTANCE_QUOTAS, UNITS, VERSIONS } from "../terms.js";

export const ORG = "chaos";

export interface Tenant {
  name: string;
  projectId: string;
  /** An admin's API key, and the JWT that central wants for a purchase. */
  tokens: { key: string; jwt: string };
  operatorToken: string;
}

async function publishApps({ admin }: Appyard, workloadEnv: Record<string, string>): Promise<void> {
  const manifest: Manifest = {
    components: [{ key: "main", min_replicas: 1, max_replicas: 3 }],
    config_schema: {
      type: "object",
      properties: { mark: { type: "string" }, password: { type: "string", writeOnly: true } },
    },
    // It ends by itself in an hour, should this program be killed before it can clean up.
    runtime: { command: ["sleep", "3600"], listens: false, env: workloadEnv },
  };
  for (const app of Object.keys(INSTANCE_QUOTAS) as App[]) {
    const isPaid = app === "paid";
    await admin.catalog.put(app, { display_name: app, category: ORG, publisher: ORG, requires_activation: isPaid });
    for (const version of VERSIONS)
      await admin.catalog.publish(app, version, {
        runtime_backend: app === "parked" ? "slurm" : "bare_metal",
        manifest: { ...manifest, ...(isPaid && { needs: { session: { type: "secret" } } }) },
      });
  }
  for (const unit of UNITS)
    await admin.billing.createRate({ unit, price: String(CENTS_PER_SECOND[unit]), per: 100, currency: "EUR" });
}

export async function seedTenants(
  platform: Appyard,
  central: MockCentral,
  names: string[],
  workloadEnv: Record<string, string>,
): Promise<Tenant[]> {
  await publishApps(platform, workloadEnv);
  const { orgs, policy, users } = platform.admin;
  const org = await orgs.create({ slug: ORG, display_name: ORG });
  await policy.putTenant(org.id, { max_gpus_per_org: GPU_QUOTA });

  async function seed(name: string): Promise<Tenant> {
    const named = { display_name: name };
    const { id: projectId } = await platform.org(org.id).projects.create({ slug: name, ...named });
    const { entitlements, memberships, serviceAccounts } = platform.project(projectId);
    for (const [app, max_instances_per_project] of Object.entries(INSTANCE_QUOTAS))
      await entitlements.put(app, { enabled: true, policy_overrides: { max_instances_per_project } });
    const user = await users.create(named);
    await memberships.put(user.id, { role: "project_admin" });
    const operator = await serviceAccounts.create({ ...named, scopes: ["operator"] });
    const tokens = {
      key: (await users.createKey(user.id, named)).token,
      jwt: await central.issueToken({ sub: name, pid: projectId, roles: ["admin"] }),
    };
    return { name, projectId, tokens, operatorToken: (await serviceAccounts.createKey(operator.id, named)).token };
  }
  return Promise.all(names.map(seed));
}
