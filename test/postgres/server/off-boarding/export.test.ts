import { randomUUID } from "node:crypto";
import { TextBody } from "../../../../src/server/handler.js";
import { Limits, MIB } from "../../../../src/server/http/limits.js";
import { Permit } from "../../../../src/server/http/permit.js";
import { refusalOf, times } from "../../../support/expectations.js";
import { monthAt, newCustomer } from "../../../support/invoicing.js";
import { leaving } from "../../../support/off-boarding.js";
import { ownServer } from "../../../support/own-server.js";
import { clientFor } from "../../../support/server.js";
import { playOperator } from "../../../support/tenant.js";

const server = await ownServer({ APPYARD_INVOICING_FROM: monthAt(0), APPYARD_WEBHOOK_ALLOWED_NETWORKS: "127.0.0.0/8" });
const [customer, stranger] = await times(2, () => newCustomer(server));
const { org } = await leaving(customer);

async function all(records) {
  const found = [];
  for await (const record of records) found.push(record);
  return found;
}

test("an export has all of the org's records once, nobody else's, and no secret", async () => {
  const { project, operator, instanceId: app_instance_id, projectId: project_id } = customer;
  const config_schema = { type: "object", properties: { token: { type: "string", writeOnly: true } } };
  const slug = await customer.addApp({ config_schema });
  const display_name = 'Ünï\u2028"code"';
  await customer.request(slug, { display_name, config: { token: "secret-in-config" } });
  await playOperator(operator, { outcome: "succeeded", credentials: { password: "secret-credential" } });
  const invitation = await org.invitations.create({ display_name: "Ada", role: "tenant_admin" });
  const endpoint = { url: server.url, event_types: ["apps.backup.missed"], headers: { "X-Key": "secret-header" } };
  const subscription = await project.webhookSubscriptions.create({ display_name: "Ours", ...endpoint });
  await times(45, async () => project.instances.delete((await customer.request(customer.slug)).id));
  const calls = () =>
    Array.from({ length: 100 }, () => ({ id: randomUUID(), app_instance_id, unit: "calls", quantity: "1" }));
  await times(6, () => operator.project.work.reportUsage({ items: calls() }));
  const [invoice] = await customer.issue();
  await server.admin.admin.invoices.recordPayment(invoice.id, {});
  await stranger.invoiceOf("1");

  const records = await all(org.exportRecords());
  const of = (type) => records.filter((record) => record.type === type);
  expect(of("org")).toEqual([{ type: "org", data: await org.get() }]);
  expect(new Set(of("instance").map(({ data }) => data.id)).size).toBe(47);
  expect(of("instance")).toContainEqual({
    type: "instance",
    project_id,
    data: expect.objectContaining({ display_name }),
  });
  expect(of("usage_record").filter(({ data }) => data.unit === "calls")).toHaveLength(600);
  expect(of("payment")).toMatchObject([{ invoice_id: invoice.id, data: { amount: "600.00" } }]);
  const { counts } = records.at(-1).data;
  expect(counts).toEqual(Object.fromEntries(Object.keys(counts).map((type) => [type, of(type).length])));
  expect(counts).toMatchObject({ instance: 47, invitation: 1, webhook_subscription: 1, invoice: 1, project: 1 });

  const text = await org.export();
  const hidden = ["secret-", invitation.token, subscription.secret, operator.token, stranger.orgId, stranger.projectId];
  expect(hidden.filter((secret) => secret === undefined || text.includes(secret))).toEqual([]);
  expect(await org.audit.list({ operation: "exportOrg" }).toArray()).toHaveLength(2);
});

test("an export that is cut off is not taken for whole", async () => {
  const whole = await org.export();
  const fetch = async () => new Response(whole.slice(0, whole.lastIndexOf('{"type":"end"')));
  const records = clientFor(server, "any", { fetch }).org(customer.orgId).exportRecords();
  expect((await refusalOf(all(records))).message).toMatch(/cut off/);
});

test("what an export's client has yet to read counts against its org's memory", async () => {
  const limits = new Limits({
    rateLimit: 0,
    maxRequests: 99,
    maxWaits: 99,
    maxBufferedMib: 3,
    tenantSharePercent: 100,
  });
  async function begin() {
    const permit = new Permit(limits);
    permit.chargeTo("org");
    await permit.acquireSlot();
    const { pieces } = permit.paced(new TextBody("text/plain", ["x".repeat(2 * MIB), "end"]));
    await pieces.next();
    return { permit, pieces };
  }
  const slow = await begin();
  await expect(begin()).rejects.toMatchObject({ code: "overloaded" });
  expect((await slow.pieces.next()).value).toBe("end");
  const vanishing = await begin();
  vanishing.permit.release();
  await begin();
});
