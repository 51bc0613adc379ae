// The controls by name, for the dashboard's forms and for a test in any language. Both need the control token.
import { http, HttpResponse, type RequestHandler } from "msw";
import { z } from "zod";
import { CONDITIONS } from "./api/faults.js";
import { invalid, Refusal } from "./errors.js";
import type { MockStripe } from "./stripe.js";
import { BEHAVIOURS } from "./test-methods.js";

type Command = (stripe: MockStripe, input: unknown) => unknown;

function command<Shape extends z.ZodRawShape>(
  shape: Shape,
  run: (stripe: MockStripe, input: z.output<z.ZodObject<Shape>>) => unknown,
): Command {
  return (stripe, input) => {
    const { data, error } = z.strictObject(shape).safeParse(input);
    if (error) throw invalid(z.prettifyError(error));
    return run(stripe, data);
  };
}

export const WEBHOOK_ACTIONS = ["hold", "release", "deliver", "drop", "double", "reverse"] as const;

const id = z.string();
const whole = z.coerce.number().int().min(0);
const outcome = z.enum(["succeeded", "failed"]).default("succeeded");

const COMMANDS = {
  "set-behaviour": command({ id, behaviour: z.enum(BEHAVIOURS) }, (stripe, input) =>
    stripe.setBehaviour(input.id, input.behaviour),
  ),
  settle: command({ id, outcome }, (stripe, input) => stripe.settle(input.id, input.outcome)),
  authenticate: command({ id, outcome }, (stripe, input) =>
    stripe.authenticate(input.id, input.outcome === "succeeded"),
  ),
  "open-dispute": command(
    { id, amount: whole.optional(), kind: z.enum(["chargeback", "inquiry"]).optional() },
    (stripe, input) => stripe.openDispute(input.id, { amount: input.amount, inquiry: input.kind === "inquiry" }),
  ),
  "close-dispute": command({ id, outcome: z.enum(["won", "lost"]) }, (stripe, input) =>
    stripe.closeDispute(input.id, input.outcome),
  ),
  refund: command({ id, amount: whole.optional() }, (stripe, input) => stripe.refund(input.id, input.amount)),
  "fail-refund": command({ id }, (stripe, input) => stripe.failRefund(input.id)),
  "delete-customer": command({ id }, (stripe, input) => stripe.deleteCustomer(input.id)),
  "renew-card": command({ id }, (stripe, input) => stripe.renewCard(input.id)),
  "forget-keys": command({}, (stripe) => stripe.forgetKeys()),
  "set-minimum": command({ currency: z.string().regex(/^[a-z]{3}$/), amount: whole }, (stripe, input) =>
    stripe.setMinimum(input.currency, input.amount),
  ),
  "set-faults": command(
    { condition: z.enum(CONDITIONS).default("up"), slow_ms: whole.max(600_000).default(0) },
    ({ faults }, input) => {
      Object.assign(faults, { condition: input.condition, slowMs: input.slow_ms });
    },
  ),
  webhooks: command({ action: z.enum(WEBHOOK_ACTIONS) }, async ({ webhooks }, { action }) => {
    if (action === "hold" || action === "release") webhooks.held = action === "hold";
    else await webhooks[action]();
    return { undelivered: webhooks.outbox.length };
  }),
  totals: command({}, (stripe) => stripe.totals()),
};

export type CommandName = keyof typeof COMMANDS;

/** Resolves to the command's result, or to why it was refused. */
export async function runCommand(stripe: MockStripe, name: string, input: unknown): Promise<unknown> {
  if (!Object.hasOwn(COMMANDS, name)) return new Refusal(404, `The commands are ${Object.keys(COMMANDS).join(", ")}.`);
  try {
    return await COMMANDS[name as CommandName](stripe, input);
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}

export const commandRoute = (stripe: MockStripe, controlToken: string): RequestHandler =>
  http.post<{ name: string }>(`${stripe.url}/mock/:name`, async ({ request, params }) => {
    const input: unknown = request.body ? await request.json().catch(() => undefined) : {};
    const result =
      request.headers.get("authorization") === `Bearer ${controlToken}`
        ? await runCommand(stripe, params.name, input)
        : new Refusal(401, "Send the control token as a bearer token.");
    return result instanceof Refusal
      ? HttpResponse.json(result.body, { status: result.status })
      : HttpResponse.json(result ?? {});
  });
