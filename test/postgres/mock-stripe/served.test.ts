// `appyard mock-stripe`, as a person or a test in another language drives it.
import { startAppyard } from "../../support/processes.js";
import { checkOut, stripeClient } from "../../support/stripe.js";

const running = startAppyard(["mock-stripe", "--port", "0"]);
const [printed] = await running.printed(/.*CONTROL_TOKEN=\w+\n/s);
const env = Object.fromEntries(
  printed
    .trim()
    .split("\n")
    .map((line) => line.split("=")),
);
const { APPYARD_STRIPE_API_URL: url, APPYARD_MOCK_CONTROL_TOKEN: controlToken } = env;
const { customers, checkout, paymentIntents, paymentMethods } = stripeClient(url, env.APPYARD_STRIPE_SECRET_KEY);
const dashboard = `${url}/dashboard/${controlToken}`;

async function control(name, body, token = controlToken) {
  const response = await fetch(`${url}/mock/${name}`, {
    method: "POST",
    headers: { authorization: `Bearer ${token}` },
    body: JSON.stringify(body),
  });
  return { status: response.status, body: await response.json() };
}

/** Submits the dashboard's first form that has that button, and gives the page that follows. */
async function press(label) {
  const forms = (await (await fetch(dashboard)).text()).split("<form");
  const form = forms.find((each) => each.includes(`<button>${label}</button>`));
  const fields = [...form.matchAll(/name="(\w+)" value="([^"]*)"/g)].map(([, name, value]) => [name, value]);
  return (await fetch(dashboard, { method: "POST", body: new URLSearchParams(fields) })).text();
}

const { id: customer } = await customers.create({ name: "<i>Ada" });
const session = await checkout.sessions.create({
  managed_payments: { enabled: false },
  mode: "setup",
  currency: "eur",
  customer,
  success_url: "https://shop.test",
});
await checkOut(session.url, "processing");
const [{ id: payment_method }] = (await paymentMethods.list({ customer })).data;
const pay = () =>
  paymentIntents.create({ amount: 1000, currency: "eur", customer, payment_method, confirm: true, off_session: true });

test("a person settles, disputes and refunds a payment on the dashboard", async () => {
  await pay();
  expect(await press("Let it succeed")).toMatch(/<h2>&#60;i&#62;Ada<\/h2>\n<p>Stripe holds 10\.00 EUR/);
  expect(await press("Dispute")).toContain("Stripe holds 0.00 EUR");
  expect(await press("Refund")).toMatch(/role="alert".*has been charged back/);
  expect(await press("Win")).toContain("Dispute of 10.00 EUR: won");
  expect(await press("Refund")).toContain("Refund of 10.00 EUR: pending");
  expect(await press("Fail it")).toContain("Stripe holds 10.00 EUR");
});

test("a program does as much by the control routes", async () => {
  expect((await control("set-behaviour", { id: customer, behaviour: "stolen" })).status).toBe(200);
  await expect(pay()).rejects.toMatchObject({ decline_code: "stolen_card" });
  await control("set-faults", { condition: "refusing_key" });
  await expect(pay()).rejects.toMatchObject({ statusCode: 401 });
  await control("set-faults");
  expect((await control("webhooks", { action: "drop" })).body).toEqual({ undelivered: 0 });
  expect((await control("totals")).body).toMatchObject([{ customer, currency: "eur" }]);
});

test("both need the control token, and bad input names its field", async () => {
  expect((await control("totals", {}, "wrong")).status).toBe(401);
  expect((await fetch(`${url}/dashboard/wrong`)).status).toBe(401);
  expect((await control("constructor")).status).toBe(404);
  const { status, body } = await control("set-behaviour", { id: customer, behaviour: "odd" });
  expect([status, body.error.message]).toEqual([400, expect.stringContaining("at behaviour")]);
});
