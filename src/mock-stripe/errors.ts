import type Stripe from "stripe";

type Details = Partial<Pick<Stripe.PaymentIntent.LastPaymentError, "type" | "code" | "decline_code" | "param">> & {
  charge?: string;
  payment_intent?: object;
  payment_method?: object;
};

/** An error as Stripe sends it. */
export class Refusal extends Error {
  constructor(
    readonly status: number,
    message: string,
    readonly details: Details = {},
  ) {
    super(message);
  }

  get body(): object {
    return { error: { type: "invalid_request_error", message: this.message, ...this.details } };
  }
}

/** A request that Stripe's types do not allow, or that the stand-in does not model. It is its sender's bug. */
export class Breach extends Refusal {}

export const invalid = (message: string, details?: Details): Refusal => new Refusal(400, message, details);

export const missing = (param: string): Refusal =>
  invalid(`Missing required param: ${param}.`, { code: "parameter_missing", param });

/** An id in the path is a 404, and one in a parameter a 400. */
export const noSuch = (kind: string, id: string, param: string, more = ""): Refusal =>
  new Refusal(param === "id" ? 404 : 400, `No such ${kind}: '${id}'${more}`, { code: "resource_missing", param });

export const notModelled = (param: string): Breach =>
  new Breach(400, `The stand-in for Stripe does not model ${param}.`, { param });
