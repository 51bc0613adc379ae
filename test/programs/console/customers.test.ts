// A stranger signs up, pays, fails to, and leaves, against a real operator and the stand-in for Stripe.
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:net";
import {
  act,
  button,
  field,
  link,
  newPage,
  openAs,
  perform,
  row,
  see,
  seeHeading,
  seeState,
} from "../../support/browser.js";
import { afterFile } from "../../support/cleanup.js";
import { answerOf } from "../../support/dev.js";
import { eventually } from "../../support/processes.js";
import { checkOut } from "../../support/stripe.js";
import { newStateDir, startBareMetal } from "../../support/workloads.js";
import { inspect, tour } from "./inspect.js";
import { newShop, planCard, submitCheckout } from "./shop.js";

const HOSTILE = `<img src=x onerror=alert(1)> ${"Überlang".repeat(8)} שלום`;

const smtp = createServer((socket) => socket.on("error", () => {}).end("421 4.3.2 <b>Not today</b>\r\n"));
await once(smtp.listen(0, "127.0.0.1"), "listening");
afterFile(() => smtp.close());

const shop = await newShop({
  APPYARD_SMTP_URL: `smtp://127.0.0.1:${smtp.address().port}`,
  APPYARD_MAIL_FROM: "yard@example.test",
});
const { server, idp, stripe } = shop;
const { admin } = server.admin;
startBareMetal(shop.fleet.token, newStateDir(), { url: server.url });

const banner = (page, hasText) => page.locator("main > .notice").filter({ hasText });
const heldFor = (orgId) => stripe.totals().find(({ customer }) => customer === stripe.customerOf(orgId).id)?.held ?? 0;
const isActivated = async ({ project }) => Boolean((await project.installations.list())[0].activated_at);

async function withCard(customer, method) {
  const { id, url } = await customer.org.checkouts.create({ purpose: "payment_method" });
  await checkOut(url, method);
  await customer.org.checkouts.get(id);
}

test("from the prices through sign-up, a decline, a suspension and a payment, to the instance running with its data", async () => {
  idp.user = "Ada Lovelace";
  const page = await newPage();
  await page.goto(server.url);
  await link(page, "See the apps and prices").click();
  await see(planCard(page, "Pro"), "49.00 EUR a month");
  await inspect(page, "the prices");
  await link(planCard(page, "Pro"), "Get started").click();
  await button(page, "Sign in with single sign-on").click();
  await field(page, "Name").fill(HOSTILE);
  await field(page, "Slug").fill("engines");
  await see(page, "It can spend up to 100.00 EUR a month");
  await inspect(page, "signing up");
  await button(page, "Create the org").click();

  await seeHeading(page, "Diary");
  await act(page, "Continue with Pro");
  await submitCheckout(page, "declines_later");
  await seeHeading(page, "Set up Diary");
  await button(page, "Create instance").click();
  await seeState(page, "Running");
  const address = () => link(page, "Open").getAttribute("href");
  const [first, instancePage] = [await address(), page.url()];
  await fetch(first, { method: "PUT", body: "Dear diary" });

  const instance = (await admin.instances.list().toArray()).find(({ id }) => instancePage.includes(id));
  const { reference } = await shop.invoice(instance);
  // A project's feed has no event of its org's payments, so its pages learn of them by their slow poll.
  await eventually(async () => (await admin.collection.get(instance.org_id)).suspends_at);
  await page.reload();
  await see(banner(page, "A payment is outstanding"), `${reference}, for 40.00 EUR: Your card was declined.`);
  await see(banner(page, "A payment is outstanding"), /The next try is on .* Unless it is paid by/);
  expect(await answerOf(first)).toBe("Dear diary");

  // The grace period passes.
  await server.sql("UPDATE dunnings SET since = since - interval '15 days' WHERE org_id = $1::uuid", instance.org_id);
  await server.sql(
    "UPDATE collection_checks SET check_at = now(), revision = revision + 1 WHERE org_id = $1::uuid",
    instance.org_id,
  );
  await seeState(page, "Held");
  const suspended = banner(page, "The org is suspended for not paying");
  await button(suspended, `Pay ${reference}`).waitFor();
  await eventually(async () => (await answerOf(first)) === undefined);
  await inspect(page, "suspended");
  await link(suspended, "See billing").click();
  await see(row(page, "Saved payment method"), "Your card was declined.");
  await inspect(page, "billing, with an unpaid invoice");
  await link(row(page, "Saved payment method"), reference).click();
  const declines = await admin.paymentAttempts.list({ org_id: instance.org_id, status: "failed" }).toArray();
  await perform(page, "Charge the saved method");
  await row(page, "Your card was declined.").nth(declines.length).waitFor();
  await inspect(page, "an unpaid invoice");
  await page.goto(instancePage);

  await act(suspended, `Pay ${reference}`);
  await submitCheckout(page, "insufficient_funds");
  await see(page, "insufficient funds.");
  expect(await admin.collection.get(instance.org_id)).toMatchObject({ suspended: true });
  await submitCheckout(page, "succeeds");
  await see(page, "The payment is received.");
  await seeState(page, "Running");
  await suspended.waitFor({ state: "detached" });
  expect(await answerOf(await address())).toBe("Dear diary");
  expect(heldFor(instance.org_id)).toBe(4000);
  expect(await admin.collection.get(instance.org_id)).toMatchObject({ unpaid: [], payment_method: { last4: "4242" } });
}, 90_000);

test("editing the return address buys nothing, and closing the tab after paying still activates", async () => {
  const customer = await shop.newCustomer();
  const app = `${customer.root}/apps/diary`;
  const page = await openAs(customer.user.token, app, { refusals: [400, 404, "ERR_FAILED"] });
  const lastSession = () => stripe.all("checkout.session").at(-1);
  async function begin() {
    await page.goto(app);
    await act(planCard(page, "Pro"), "Choose this plan");
    await page.waitForURL(`${stripe.url}/**`);
  }

  await begin();
  await page.goto(lastSession().success_url);
  await see(page, "Stripe says that this checkout is not finished");
  await page.goto(`${app}/setup?status=success`);
  await see(page, "No instance can be created");
  expect(await isActivated(customer)).toBe(false);

  await page.goto(`${customer.orgRoot}/billing`);
  await act(page, "Top up", { Amount: "25" });
  await page.waitForURL(`${stripe.url}/**`);
  await page.goto(lastSession().success_url);
  await see(page, "The checkout was not completed. Nothing was paid.");
  expect(await customer.org.credits.list().toArray()).toEqual([]);

  await begin();
  // The form is sent, and the browser never follows its answer. No webhook tells of it yet, either.
  stripe.webhooks.held = true;
  const returns = [];
  page.on("request", (request) => request.url().startsWith(server.url) && returns.push(request.url()));
  await page.route("**/c/pay/*", (route) => route.fetch({ maxRedirects: 0 }).then(() => route.abort()));
  await submitCheckout(page, "succeeds");
  await eventually(() => lastSession().status === "complete");
  await page.close();
  expect(returns).toEqual([]);
  stripe.webhooks.held = false;
  await stripe.webhooks.deliver();
  await eventually(() => isActivated(customer));
  expect(await customer.project.planSubscriptions.get("diary")).toMatchObject({ plan: "pro" });
}, 60_000);

test("a change from a free plan asks for a payment method; a top-up is refunded; the platform sees Stripe and the mail", async () => {
  const customer = await shop.newCustomer(HOSTILE, { email: "grace@example.test" });
  await customer.project.installations.activate("diary", { plan: "free" });
  const page = await openAs(customer.user.token, `${customer.root}/apps/diary`, { refusals: [400, 402] });
  await perform(planCard(page, "Pro"), "Change to this plan");
  await button(page.getByRole("dialog"), "Continue to Stripe").click();
  await submitCheckout(page, "succeeds");
  await see(page, "The payment method is saved.");
  await perform(page, "Continue with Pro");
  await see(planCard(page, "Pro"), "Your plan");

  await page.goto(`${customer.orgRoot}/billing`);
  await see(page, "Visa ending in 4242");
  const { dialog } = await act(page, "Top up", { Amount: "0.10" });
  await see(dialog, "must be at least 0.50 EUR");
  await field(dialog, "Amount").fill("25");
  await button(dialog, "Continue to Stripe").click();
  await submitCheckout(page, "succeeds");
  await see(page, "the credit is added");
  await see(row(page, "Prepaid"), "25.00 EUR");
  await perform(page, "Remove");
  await see(page, "No payment method");

  const platform = await openAs(server.adminToken, `${server.url}/admin/orgs/${customer.orgId}/billing`);
  await perform(row(platform, "Top-up"), "Refund", { "Amount in EUR": "10", Reason: "Asked for it" });
  await see(row(platform, "Top-up"), "10.00 EUR was refunded.");
  expect(heldFor(customer.orgId)).toBe(1500);
  await perform(platform, "Edit the terms", { Collection: ["Manual: never charged or suspended by itself"] });
  expect(await customer.org.billingAccount.get()).toMatchObject({ collection: "manual", spending_limit: "100.00" });

  await tour(platform, "/admin", { "/payments": "Payments" });
  await see(platform, `${server.url}/api/v1/stripe/webhook`);
  await link(platform, "Mail").click();
  const test = await act(platform, "Send a test mail", { To: "me@example.test" });
  await see(test.dialog, "The mail server said: 421 4.3.2 <b>Not today</b>");
  await button(test.dialog, "Go back").click();
  await row(platform, "grace@example.test").first().waitFor();
  await inspect(platform, "mail");
  await perform(platform, "Try all again");
  await see(platform, /Queued \d+ messages?\./);
  await tour(platform, "/admin", { "/sign-up": "Sign-up" });
  await perform(platform, "Edit the terms", { "Orgs for each person": "1" });
  await page.goto(`${server.url}/sign-up?app=diary&plan=free`);
  await see(page, "A person can make 1 org, and you have made 1.");
  await page.getByRole("main").getByRole("link", { name: HOSTILE }).click();
  await button(page, "Continue with Free").waitFor();
}, 60_000);

test("of two people who pay one invoice only the later can, and nobody is offered to while a debit is on its way", async () => {
  const customer = await shop.newCustomer();
  const { project, orgId, user } = customer;
  await withCard(customer, "declines_later");
  await project.installations.activate("diary", { plan: "pro" });
  const made = await project.instances.create({ app_slug: "diary", display_name: "Mine" });
  const { id, reference } = await shop.invoice(await project.instances.waitUntil(made.id, "running"));
  const address = `${customer.orgRoot}/invoices/${id}`;
  const [early, late] = await Promise.all([1, 2].map(() => openAs(user.token, address, { refusals: [400, 409, 410] })));

  await act(early, `Pay ${reference}`);
  await early.waitForURL(`${stripe.url}/**`);
  await act(late, `Pay ${reference}`);
  await late.waitForURL(`${stripe.url}/**`);
  await submitCheckout(early, "succeeds");
  await see(early, /expired/i);
  await submitCheckout(late, "processing");
  await see(banner(late, "A payment is outstanding"), "A payment of it is under way.");
  expect(await late.getByRole("button", { name: /^(Pay|Charge)/ }).count()).toBe(0);
  expect(heldFor(orgId)).toBe(0);

  const [debit] = await customer.org.paymentAttempts.list({ status: "processing" }).toArray();
  stripe.settle(debit.payment_intent_id, "failed");
  await button(late, "Charge the saved method").waitFor();
  // The server charges no account that pays by hand.
  await admin.billing.updateTerms(orgId, { collection: "manual" });
  await late.reload();
  await see(late, "It is paid by hand, and not charged.");
  expect(await late.getByRole("button", { name: /^(Pay|Charge)/ }).allInnerTexts()).toEqual(["Pay now"]);
}, 60_000);

test("an owner exports and off-boards an org, pays its last bill, and is erased; the platform disables a user", async () => {
  const customer = await shop.newCustomer(HOSTILE, { name: "Grace Hopper" });
  const { project, orgId, user } = customer;
  await withCard(customer, "declines_later");
  await project.installations.activate("diary", { plan: "pro" });
  const { id } = await project.instances.create({
    app_slug: "diary",
    display_name: HOSTILE,
    deletion_protection: true,
  });
  const instance = await project.instances.waitUntil(id, "running");
  const { reference } = await shop.invoice(instance);

  const page = await openAs(user.token, `${customer.orgRoot}/settings`, { refusals: [400, 401, 404, 409] });
  const [download] = await Promise.all([page.waitForEvent("download"), button(page, "Export the records").click()]);
  const records = (await readFile(await download.path(), "utf8")).trim().split("\n").map(JSON.parse);
  expect(records.at(-1).type).toBe("end");
  expect(records.filter(({ data }) => data?.id === id)).not.toEqual([]);

  await link(page, "Off-boarding").click();
  await see(row(page, "Instances are deleted"), HOSTILE);
  await see(page.getByRole("table", { name: "The last bill" }), "40.00 EUR");
  await inspect(page, "an off-boarding's preview");
  const { dialog } = await act(page, "Off-board the org", { "The org's slug": "another" });
  await see(dialog, "One field needs a change: The org's slug.");
  await field(dialog, "The org's slug").fill(customer.slug);
  await field(dialog, "Delete protected instances too").check();
  await button(dialog, "Delete it all").click();
  await seeState(page, "Blocked");
  await see(page.locator("[aria-current=step]"), "Settle the bills");
  expect(await answerOf(instance.runtime_state.url)).toBeUndefined();
  await inspect(page, "an off-boarding that waits");

  const platform = await openAs(server.adminToken, `${server.url}/admin/off-boardings`);
  await see(row(platform, "By an owner"), "Blocked");
  await inspect(platform, "off-boardings");
  await act(page, `Pay ${reference}`);
  await submitCheckout(page, "succeeds");
  await seeState(page, "Completed");
  expect((await admin.orgs.get(orgId)).archived_at).not.toBeNull();

  await platform.goto(`${server.url}/admin/users/${user.id}`);
  await seeHeading(platform, "Grace Hopper");
  await perform(platform, "Disable");
  await expect(user.client.me()).rejects.toMatchObject({ code: "user_disabled" });
  await perform(platform, "Enable");
  const own = await openAs(user.token, `${server.url}/account`, { refusals: [401] });
  await act(own, "Erase my account", { "Type erase to confirm": "erase" });
  await seeHeading(own, "Sign in");
  await platform.reload();
  await seeState(platform, "Erased");
  expect(await platform.locator("main").innerText()).not.toContain("Grace Hopper");
  await perform(platform, "Let them return");
  expect((await user.client.me()).user.id).not.toBe(user.id);
  await platform.getByText("Signs in with").waitFor({ state: "detached" });
  await link(platform, "Audit").click();
  await row(platform, "Erase me").first().waitFor();
  expect(await platform.locator("main").innerText()).not.toContain("Grace Hopper");
}, 90_000);
