import { randomUUID } from "node:crypto";
import { shared } from "../../../support/server.js";
import { eventFor, newSource, SECRET, SIGNERS } from "../../../support/webhooks.js";

const prepare = async (world) => ({ params: { identifier: `id:${(await world.promise(undefined)).promiseId}` } });
const READERS = { role: "project_member", scopes: ["promises:read", "promises:create"] };
const SETTLERS = { role: "project_admin", scopes: ["promises:settle"], prepare };

const GATE_SETTLERS = {
  role: "platform_ops",
  async prepare(world) {
    const { gates } = await world.request(await world.addApp({ gates: [{ name: "payment" }] }));
    return { params: { promise_id: gates[0].promise_id } };
  },
  ownTenant: true,
};

function sourceCases(whose, role, sourcesOf) {
  const prepare = async (world) => ({
    params: { source_id: (await newSource(shared, sourcesOf(world), { rules: [] })).id },
  });
  return {
    [`list${whose}WebhookSources`]: { role },
    [`create${whose}WebhookSource`]: { role, body: { display_name: "a", scheme: "github", rules: [] } },
    [`get${whose}WebhookSource`]: { role, prepare },
    [`update${whose}WebhookSource`]: { role, prepare, body: { rules: [] } },
    [`delete${whose}WebhookSource`]: { role, prepare },
    [`rotate${whose}WebhookSecret`]: { role, prepare, body: { secret: SECRET } },
    [`revoke${whose}WebhookSecrets`]: { role, prepare, body: { drop_waiting: false } },
    [`list${whose}WebhookDeliveries`]: { role, prepare },
  };
}

export const cases = {
  listPromises: READERS,
  getPromise: { ...READERS, prepare },
  createPromise: {
    role: "project_member",
    scopes: ["promises:create"],
    prepare: ({ projectId }) => ({ body: { projectId, name: "a" } }),
  },
  resolvePromise: { ...SETTLERS, body: { value: 1 } },
  rejectPromise: { ...SETTLERS, body: { error: "No" } },
  cancelPromise: SETTLERS,
  listAppGates: { role: "platform_ops" },
  resolveAppGate: { ...GATE_SETTLERS, body: { value: 1 } },
  rejectAppGate: { ...GATE_SETTLERS, body: { error: "No" } },

  ...sourceCases("Project", "project_admin", (world) => world.project.webhookSources),
  ...sourceCases("Platform", "platform_ops", () => shared.admin.admin.webhookSources),
  receiveWebhook: {
    guardedBy: "the sender's signature",
    async prepare({ project, projectId, promises }) {
      const [source, begunUnder] = [await newSource(shared, project.webhookSources), randomUUID()];
      await promises.create({ projectId, name: "a", idempotencyKey: begunUnder }, { correlationId: begunUnder });
      const body = JSON.stringify(eventFor(begunUnder));
      const refusals = { "no signature": { status: 401, headers: {} } };
      return {
        params: { source_id: source.id },
        body,
        headers: SIGNERS.stripe(body),
        begunUnder,
        auditedAs: source,
        refusals,
      };
    },
  },
};
