// A fresh org and project for each test, so that tests can share a server.
import { randomUUID } from "node:crypto";
import { clientFor, newUser, shared, uniqueSlug } from "./server.js";
import { digestOf } from "./stand-in-registry.js";

export async function publishApp(
  server,
  manifest = {},
  { slug = uniqueSlug("app"), version = "1.0.0", backend = "bare_metal", ...app } = {},
) {
  await server.admin.admin.catalog.put(slug, { display_name: slug, category: "test", publisher: "tests", ...app });
  await server.admin.admin.catalog.publish(slug, version, { runtime_backend: backend, manifest });
  return slug;
}

/** The server's admin owns the org, so `project` is a client that may do anything there. */
export async function newTenant(server = shared, { orgId } = {}) {
  const { admin } = server;
  const org = await (orgId
    ? admin.org(orgId).get()
    : admin.admin.orgs.create({ slug: uniqueSlug("org"), display_name: "Org" }));
  const orgSlug = org.slug;
  orgId = org.id;
  const { id: projectId } = await admin
    .org(orgId)
    .projects.create({ slug: uniqueSlug("project"), display_name: "Project" });
  const project = admin.project(projectId);
  const actor = (who, client) => ({
    ...who,
    client,
    project: client.project(projectId),
    promises: client.promises(orgSlug),
  });

  return {
    server,
    orgId,
    orgSlug,
    projectId,
    project,
    promises: admin.promises(orgSlug),
    promise: (idempotencyKey, more) =>
      admin.promises(orgSlug).create({ projectId, name: "test", idempotencyKey, ...more }),
    path: `/api/v1/projects/${projectId}`,

    /** A user with one role. A platform role comes without a part in this tenant. */
    async addUser(role) {
      const user = await newUser(server);
      const place = { platform: admin.admin, tenant: admin.org(orgId), project }[role.split("_")[0]];
      await place.memberships.put(user.id, { role });
      return actor(user, user.client);
    },

    async addServiceAccount(scopes = ["operator"]) {
      const { id } = await project.serviceAccounts.create({ display_name: "Robot", scopes });
      const key = await project.serviceAccounts.createKey(id, { display_name: "Key" });
      return actor({ id, keyId: key.id, token: key.token }, clientFor(server, key.token));
    },

    /** Publishes an app at 1.0.0, entitles the project, and returns the slug. */
    async addApp(manifest = {}, { policy_overrides, ...options } = {}) {
      const slug = await publishApp(server, manifest, options);
      await project.entitlements.put(slug, { enabled: true, policy_overrides });
      return slug;
    },

    /** Registers a blob that is nowhere. */
    addBlob: (app_slug, more = {}) =>
      project.artifacts.register({
        ...{ app_slug, artifact_kind: "blob", uri: "https://files.test/app.tgz", size_bytes: 1 },
        ...{ digest: digestOf(randomUUID()), ...more },
      }),

    request: (app_slug, body = {}, options = {}) =>
      project.instances.create({ app_slug, display_name: "test", ...body }, options),
  };
}

/** Claims as `operator`, waiting for one item. */
export async function claimOne(operator, claim = {}) {
  const { items } = await operator.project.work.claim({ runtime_backends: ["bare_metal"], wait_seconds: 30, ...claim });
  expect(items).toHaveLength(1);
  return items[0];
}

/** Requests an instance and plays its operator until it runs. */
export async function runningInstance(tenant, operator, slug, body = {}) {
  await tenant.request(slug, body);
  return playOperator(operator);
}

export const publishVersion = ({ admin }, slug, version, manifest = {}, runtime_backend = "bare_metal") =>
  admin.admin.catalog.publish(slug, version, { runtime_backend, manifest });

/** Claims one item as `operator`, and reports on it. */
export async function playOperator(operator, report = { outcome: "succeeded" }) {
  return operator.project.work.report((await claimOne(operator)).lease_id, report);
}

/** Narrow its routing to your own apps or orgs, or on the shared server it takes other tests' work. */
export async function newFleetOperator(server, routing) {
  const { fleetOperators } = server.admin.admin;
  const { id } = await fleetOperators.create({
    display_name: "Fleet",
    routing: { runtime_backends: ["bare_metal"], ...routing },
  });
  const { id: keyId, token } = await fleetOperators.createKey(id, { display_name: "Key" });
  return { id, keyId, token, client: clientFor(server, token) };
}
