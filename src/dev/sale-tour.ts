// The second tour: Globex buys a plan from Appyard itself, and its invoice is paid through mock Stripe.
import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { Appyard, type Invoice, type OrgClient, type ProjectClient } from "appyard/sdk";
import { type MockStripe, TEST_METHODS } from "../mock-stripe/index.js";
import { seedShop } from "./demo-shop.js";
import type { Dev } from "./dev.js";
import { TOUR_HOST } from "./hosts.js";
import { operatorKey } from "./operators.js";
import { saveCardAtCheckout } from "./outside.js";
import { more, step, tourSignal } from "./tour-steps.js";

const APP = "studio";
const PLAN = "starter";
/** A few seconds of the plan's fee come to less than Stripe's minimum, so the tour also uses something that has a price. */
const USE = { unit: "renders", quantity: "4" };

interface Sale {
  platform: Appyard;
  org: OrgClient;
  project: ProjectClient;
  asOperator: ProjectClient;
  signal: AbortSignal;
}

async function clearAway({ project: { instances, installations }, signal }: Sale): Promise<void> {
  for await (const { id } of instances.list())
    await instances.waitUntil((await instances.delete(id)).id, "deleted", { signal });
  for (const { app_id } of await installations.list()) await installations.uninstall(app_id);
}

async function offer({ platform, org }: Sale): Promise<void> {
  const scope = { unit: USE.unit, app_slug: APP, org_id: org.id };
  const rates = await platform.admin.billing.listRates().toArray();
  if (!rates.some(({ unit, org_id }) => unit === scope.unit && org_id === scope.org_id))
    await platform.admin.billing.createRate({ ...scope, price: "1.50", currency: "EUR" });
  const { display_name, monthly_fee, currency } = await platform.plans.get(APP, PLAN);
  step(1, "Offer", `The platform sells ${APP} itself. Its plan ${display_name} is ${monthly_fee} ${currency} a month.`);
}

async function buy({ org, project: { installations } }: Sale): Promise<void> {
  // An earlier tour left its card, with which there would be no checkout.
  if ((await org.collection.get()).payment_method) await org.collection.removePaymentMethod();
  await installations.install(APP);
  await saveCardAtCheckout(await installations.activate(APP, { plan: PLAN }), TEST_METHODS.succeeds.number);
  const { payment_method: card } = await org.collection.get();
  if (!card || !(await installations.get(APP)).activated_at) throw new Error("The checkout did not activate the plan.");
  step(2, "Buy", `Globex chose it, and saved a card that ends in ${card.last4} at mock Stripe's checkout.`);
}

async function use(sale: Sale): Promise<void> {
  const {
    project: { instances },
    asOperator,
    signal,
  } = sale;
  const { id } = await instances.create({ app_slug: APP, display_name: "Tour" });
  await instances.waitUntil(id, "running", { signal });
  await asOperator.work.reportUsage({ items: [{ id: randomUUID(), app_instance_id: id, ...USE }] });
  await clearAway(sale);
  step(3, "Use", `It ran an instance, whose operator reported ${USE.quantity} ${USE.unit}, and then ended the plan.`);
}

async function invoice({ platform, org }: Sale): Promise<Invoice> {
  const [issued] = (await platform.admin.invoices.issue(org.id)).items;
  if (!issued) throw new Error("There was nothing to invoice.");
  step(
    4,
    "Invoice",
    `A platform admin issued ${issued.reference} for ${issued.amount_due} ${issued.currency}, ahead of the month's end.`,
  );
  return issued;
}

async function collect({ org, signal }: Sale, stripe: MockStripe, { id }: Invoice): Promise<void> {
  while ((await org.invoices.get(id)).status !== "paid") await sleep(50, undefined, { signal });
  step(5, "Collect", "Appyard charged the card by itself, and the invoice is paid.");
  const [attempt] = await org.paymentAttempts.list({ invoice_id: id }).toArray();
  const intent = stripe.all("payment_intent").find((each) => each.id === attempt?.payment_intent_id);
  if (intent) more(`At mock Stripe, ${intent.id} has ${intent.status}.`);
}

export async function runSaleTour(dev: Dev, stripe: MockStripe, projectId: string, stop: AbortSignal): Promise<void> {
  const { outsider: owner, platform_superadmin: admin } = dev.people;
  const project = owner.client.project(projectId);
  const sale: Sale = {
    platform: admin.client,
    org: owner.client.org((await project.get()).org_id),
    project,
    asOperator: new Appyard({ url: dev.url, token: await operatorKey(dev, projectId, TOUR_HOST) }).project(projectId),
    signal: tourSignal(stop),
  };
  await seedShop(admin.client);
  await clearAway(sale);
  await offer(sale);
  await buy(sale);
  await use(sale);
  await collect(sale, stripe, await invoice(sale));
}
