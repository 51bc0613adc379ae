import { ApiError } from "../../../contract/api-error.js";
import type { Schemas } from "../../../contract/index.js";
import { keyedLimit } from "../../../db/index.js";
import { Gateway, type Surroundings } from "./gateway.js";

const MOST_REQUESTS_OF_AN_ORG = 4;

export interface Collector extends Surroundings {
  /** Undefined while collection is off. */
  stripe: Gateway | undefined;
  /** Queues an org's requests that call Stripe, so that a flood of them takes few of the calls that all orgs share. */
  inTurn<T>(orgId: string, work: () => Promise<T>): Promise<T>;
}

export type ActiveCollector = Collector & { stripe: Gateway };

export function createCollector(surroundings: Surroundings): Collector {
  const key = surroundings.config.stripeSecretKey;
  const stripe = key === undefined ? undefined : new Gateway(surroundings, key);
  return { ...surroundings, stripe, inTurn: keyedLimit(MOST_REQUESTS_OF_AN_ORG) };
}

export const isActive = (collector: Collector): collector is ActiveCollector => collector.stripe !== undefined;

export function active(collector: Collector): ActiveCollector {
  if (isActive(collector)) return collector;
  throw new ApiError("collection_off", "This server takes no payments, since APPYARD_STRIPE_SECRET_KEY is not set.");
}

export const modeOf = ({ stripe }: Collector): Schemas["StripeMode"] =>
  stripe ? (stripe.livemode ? "live" : "test") : "off";
