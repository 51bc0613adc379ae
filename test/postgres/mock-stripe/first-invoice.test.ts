// docs/first-invoice.md, with a stand-in of the test's own where its reader has a Stripe account.
import { newDev } from "../../support/dev.js";
import { examplesIn, startExample } from "../../support/examples.js";
import { startAppyard } from "../../support/processes.js";
import { checkOut, startStripe } from "../../support/stripe.js";

const stripe = await startStripe();
const { cwd, DATABASE_URL, read } = await newDev();
await startAppyard(["dev", "--port", "0"], { DATABASE_URL, ...stripe.settings }, { cwd }).printed(/Appyard is ready/);
stripe.sendWebhooksTo(read());

/** The browser never follows its way back. */
async function sell(card) {
  const running = startExample(examplesIn("docs/first-invoice.md")[0], cwd);
  await checkOut((await running.printed(/Save a card at (\S+)\n/))[1], card);
  const { code, stderr, stdout } = await running.exited;
  expect({ code, stderr }).toEqual({ code: 0, stderr: "" });
  return stdout;
}

test("keys in the environment take the place of dev's own stand-in, and the invoice is paid with them", async () => {
  expect(read().stripe_url).toBeUndefined();
  const [, amount] = /INV-000001 is for (\S+) EUR\npi_\w+ has succeeded \nThe invoice is paid\n$/.exec(
    await sell("succeeds"),
  );
  expect(stripe.totals()).toMatchObject([{ currency: "eur", held: Number(amount.replace(".", "")) }]);
});

test("a second run with a card that is declined leaves its invoice open", async () => {
  expect(await sell("declines_later")).toMatch(/has failed Your card was declined\.\nThe invoice is open\n$/);
  expect(stripe.totals()).toHaveLength(1);
});
