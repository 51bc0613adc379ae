// Demo data, put in through the public API. Each step finds before it makes, so an interrupted start can be repeated.
import type { Appyard, Org, Project } from "appyard/sdk";
import { publishDemoApp } from "./demo-apps.js";
import { seedShop } from "./demo-shop.js";
import type { People } from "./people.js";

async function ensureOrg(admin: Appyard, slug: string, display_name: string, owner_user_id: string): Promise<Org> {
  const [org] = await admin.admin.orgs.list({ slug }).toArray();
  return org ?? admin.admin.orgs.create({ slug, display_name, owner_user_id });
}

async function findOrMakeProject(admin: Appyard, org: Org, slug: string, display_name: string): Promise<Project> {
  const projects = await admin.admin.projects.list({ org_id: org.id }).toArray();
  return projects.find((each) => each.slug === slug) ?? admin.admin.projects.create(org.id, { slug, display_name });
}

const ensureGlobex = (people: People): Promise<Org> =>
  ensureOrg(people.platform_superadmin.client, "globex", "Globex", people.outsider.id);

/** Where the tour's sale happens. It is not in acme, whose bills are left to the person who tries Appyard. */
export async function ensureSaleProject(people: People): Promise<Project> {
  const { platform_superadmin: admin, outsider: owner } = people;
  const project = await findOrMakeProject(admin.client, await ensureGlobex(people), "tour", "Tour");
  const { memberships } = owner.client.project(project.id);
  await memberships.put(owner.id, { role: "project_owner" });
  await memberships.put(admin.id, { role: "project_viewer" });
  return project;
}

/** A project in acme with every role filled. The platform's users view it, which lets their roles count there. */
export async function ensureProject(people: People, slug: string, display_name: string): Promise<Project> {
  const admin = people.platform_superadmin.client;
  const org = await ensureOrg(admin, "acme", "Acme", people.tenant_owner.id);
  const project = await findOrMakeProject(admin, org, slug, display_name);
  const { memberships } = people.tenant_owner.client.project(project.id);
  for (const role of ["project_owner", "project_admin", "project_member", "project_viewer"] as const) {
    await memberships.put(people[role].id, { role });
  }
  for (const { id } of [people.platform_superadmin, people.platform_ops])
    await memberships.put(id, { role: "project_viewer" });
  return project;
}

export async function seedDemoProject(people: People): Promise<Project> {
  const admin = people.platform_superadmin.client;
  const project = await ensureProject(people, "demo", "Demo");
  await admin.admin.memberships.put(people.platform_ops.id, { role: "platform_ops" });
  await people.tenant_owner.client
    .org(project.org_id)
    .memberships.put(people.tenant_admin.id, { role: "tenant_admin" });
  await ensureGlobex(people);
  await publishDemoApp(admin, "hello");
  await publishDemoApp(admin, "notebook");
  await seedShop(admin);
  await people.project_admin.client.project(project.id).entitlements.put("hello", { enabled: true });
  return project;
}
