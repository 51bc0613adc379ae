import { readServerConfig } from "../../../src/server/index.js";
import { createCollector } from "../../../src/server/modules/billing/collection/collector.js";
import { collectionTasks } from "../../../src/server/modules/billing/collection/tasks.js";
import { newCustomer } from "../../support/invoicing.js";
import { ownServer } from "../../support/own-server.js";
import { eventually } from "../../support/processes.js";
import { newTenant } from "../../support/tenant.js";
import { checkOut, startStripe } from "../../support/stripe.js";

test("a live key ends what test mode left, keeps none of its cards, and bars a test key from then on", async () => {
  const stripe = await startStripe();
  const server = await ownServer({ ...stripe.settings, APPYARD_INVOICING_FROM: "2020-01" });
  const { org, invoiceOf } = await newCustomer(server);
  async function save(method) {
    const { id, url } = await org.checkouts.create({ purpose: "payment_method", currency: "EUR" });
    await checkOut(url, method);
    await org.checkouts.get(id);
  }
  const attempts = () => org.paymentAttempts.list().toArray();
  await save("processing");
  const { id } = await invoiceOf("20");
  await eventually(async () => (await attempts())[0]?.status === "processing");

  await server.start({ APPYARD_STRIPE_SECRET_KEY: stripe.settings.APPYARD_STRIPE_SECRET_KEY.replace("test", "live") });
  expect(await org.collection.get()).toMatchObject({ mode: "live", payment_method: null });
  await save("succeeds");
  await eventually(async () => (await org.invoices.get(id)).status === "paid");
  expect(await attempts()).toMatchObject([
    { livemode: true, status: "succeeded" },
    { livemode: false, status: "canceled" },
  ]);
  await expect(server.start()).rejects.toThrow("APPYARD_STRIPE_SECRET_KEY is a test key");
});

test("the background pauses once Stripe has failed all of a batch", async () => {
  const stripe = await startStripe();
  const server = await ownServer(stripe.settings);
  await server.admin.org((await newTenant(server)).orgId).checkouts.create({ purpose: "payment_method" });
  await server.stop();
  const { db, log, env } = server;
  const config = readServerConfig({}, env);
  const tasks = collectionTasks(createCollector({ db, log, config, stopping: new AbortController().signal }));
  async function goesOn(fault) {
    stripe.faults.before = () => fault;
    await server.sql("UPDATE checkouts SET check_at = now() - interval '1 s'");
    return tasks.find(({ name }) => name === "collect payments").run();
  }
  expect([await goesOn("rate_limit"), await goesOn(undefined)]).toEqual([false, true]);
});
