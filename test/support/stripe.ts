// The stand-in for Stripe on a port of its own, so that a server in any process can use it. A request that Stripe's types
// do not allow fails the test. src/mock-stripe/{controls,webhooks,api/faults}.ts say what a test can make it do.
import Stripe from "stripe";
import { serveMockStripe, TEST_METHODS } from "../../src/mock-stripe/index.js";
import { afterFile } from "./cleanup.js";
import { noteBreach } from "./contract.js";

export function stripeClient(url, key) {
  const { hostname: host, port } = new URL(url);
  return new Stripe(key, { host, port, protocol: "http", maxNetworkRetries: 0, telemetry: false });
}

/**
 * Give a server `stripe.settings`, and then call `stripe.sendWebhooksTo(server)`. For a clocked server, pass
 * `{ now: () => server.now() }`, and set `stripe.webhooks.held` to say when each webhook goes.
 */
export async function startStripe(options = {}) {
  const onBreach = (message) => noteBreach(new Error(`A request to Stripe was wrong. ${message}`));
  const stripe = await serveMockStripe({ onBreach, ...options });
  afterFile(stripe.stop);
  const clientWith = (key) => stripeClient(stripe.url, key);
  return {
    ...stripe,
    /** Stripe's own client. Its requests meet the same faults as a server's. */
    client: clientWith(stripe.settings.APPYARD_STRIPE_SECRET_KEY),
    clientWith,
    sendWebhooksTo: ({ url }) => void (stripe.webhooks.endpoint = `${url}/api/v1/stripe/webhook`),
    /** The newest customer with that value in its metadata. */
    customerOf: (orgId) => stripe.all("customer").findLast(({ metadata }) => Object.values(metadata).includes(orgId)),
  };
}

/**
 * Fills in a checkout page with one of TEST_METHODS, as a browser would. Resolves to `{ returnUrl }`, where the browser
 * would go next, or to `{ problem }`, what the page says instead.
 */
export async function checkOut(url, method = "succeeds", { authentication = "complete" } = {}) {
  const post = (form) => fetch(url, { method: "POST", body: new URLSearchParams(form), redirect: "manual" });
  let response = await post({ number: TEST_METHODS[method].number });
  if ((await response.clone().text()).includes('name="authentication"')) response = await post({ authentication });
  const page = await response.text();
  if (response.status === 303) return { returnUrl: response.headers.get("location") };
  return { problem: (/role="alert"><strong>([^<]*)/.exec(page) ?? /<p>([^<]*)/.exec(page))[1] };
}
