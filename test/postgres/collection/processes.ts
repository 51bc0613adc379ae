// `appyard serve` on PostgreSQL, collecting through the stand-in, and ways to hold it at a call.
import { newDatabase, queryPostgres } from "../../support/database.js";
import { newCustomer } from "../../support/invoicing.js";
import { runAppyard, startServe } from "../../support/processes.js";
import { serverAt } from "../../support/server.js";
import { checkOut, startStripe } from "../../support/stripe.js";

export async function collectingProcesses(settings = {}) {
  const stripe = await startStripe();
  const env = { ...(await newDatabase()), APPYARD_INVOICING_FROM: "2020-01", APPYARD_RATE_LIMIT: "0", ...settings };
  const token = runAppyard(["bootstrap"], env).then(({ stdout }) => stdout.trim());
  const query = async (text) => (await queryPostgres(env.DATABASE_URL, text)).rows;

  /** Its calls wait longer than a test does, unless `more` says otherwise. */
  async function start(name, more = { ...stripe.settings, APPYARD_STRIPE_TIMEOUT_SECONDS: "80" }) {
    const serve = await startServe({ ...env, DATABASE_URL: `${env.DATABASE_URL}?application_name=${name}`, ...more });
    return { ...serve, ...serverAt(serve.url, await token) };
  }

  /** Skips the 10 s or more until the next try of whatever has one. */
  const hurry = () =>
    query(`UPDATE payment_attempts SET check_at = now() - interval '1 s' WHERE check_at > now();
      UPDATE collection_checks SET check_at = now() - interval '1 s' WHERE check_at > now()`);

  async function withCard(server, through = server) {
    const customer = await newCustomer(server);
    const { checkouts } = through.admin.org(customer.orgId);
    const { id, url } = await checkouts.create({ purpose: "payment_method", currency: "EUR" });
    await checkOut(url);
    await checkouts.get(id);
    return { ...customer, stripeId: stripe.customerOf(customer.orgId).id };
  }

  const totalOf = ({ stripeId }) => stripe.totals().find(({ customer }) => customer === stripeId);
  return { stripe, env, query, start, hurry, withCard, totalOf };
}

/** What waits at `wait` goes on at `open`. */
export function newGate() {
  const gate = { waiting: 0 };
  const opened = new Promise((resolve) => (gate.open = resolve));
  gate.wait = () => (gate.waiting++, opened);
  return gate;
}
