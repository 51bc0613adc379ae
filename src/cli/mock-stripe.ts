// `appyard mock-stripe`: the stand-in for Stripe on its own, for trying `appyard serve` or for tests in any language.
import { z } from "zod";
import { serveMockStripe } from "../mock-stripe/index.js";
import { type Flags, httpUrl, readSettings, wholeNumber } from "../process/settings.js";
import { aborted, stopSignal } from "../process/signals.js";

const settings = {
  port: { env: "PORT", flag: "--port", schema: wholeNumber(0, 65535).default(4102) },
  webhookUrl: { env: "APPYARD_MOCK_WEBHOOK_URL", flag: "--webhook-url", schema: httpUrl.optional() },
  controlToken: { env: "APPYARD_MOCK_CONTROL_TOKEN", secret: true, schema: z.string().optional() },
};

export async function runMockStripeCommand(flags: Flags): Promise<void> {
  const signal = stopSignal();
  const onBreach = (message: string): void => console.error(`Refused ${message}`);
  const stripe = await serveMockStripe({ ...readSettings(settings, flags), onBreach });
  console.error(`Mock Stripe's dashboard is at ${stripe.dashboardUrl}`);
  if (!stripe.webhooks.endpoint) console.error("It sends no webhooks without --webhook-url.");
  console.error("Give appyard serve these settings, and APPYARD_INVOICING_FROM:");
  const lines = Object.entries({ ...stripe.settings, APPYARD_MOCK_CONTROL_TOKEN: stripe.controlToken });
  console.log(lines.map(([name, value]) => `${name}=${value}`).join("\n"));
  await aborted(signal);
  await stripe.stop();
}
