// The page on which a person plays the banks and Stripe itself. Its address holds the control token.
import { http, HttpResponse, type RequestHandler } from "msw";
import { type Html, markup } from "../../formats/html.js";
import { CONDITIONS } from "../api/faults.js";
import { type CommandName, runCommand, WEBHOOK_ACTIONS } from "../commands.js";
import { Refusal } from "../errors.js";
import type { Customer, Dispute, PaymentIntent, PaymentMethod, Refund } from "../objects.js";
import { isUndecided } from "../resources/disputes.js";
import type { MockStripe } from "../stripe.js";
import { BEHAVIOURS } from "../test-methods.js";
import { joined, page, shownAmount } from "./parts.js";

const TITLE = "Mock Stripe";
const MOST_SHOWN = 20;

const newest = <Item>(items: Item[]): Item[] => items.slice(-MOST_SHOWN).reverse();

function form(command: CommandName, label: string, fields: Record<string, string> = {}, inputs: Html = markup``): Html {
  const hidden = Object.entries({ command, ...fields }).map(
    ([name, value]) => markup`<input type="hidden" name="${name}" value="${value}">`,
  );
  return markup`<form method="post" style="display: inline">${joined(hidden)}${inputs} <button>${label}</button></form>`;
}

function select(label: string, name: string, values: readonly string[], chosen: string): Html {
  const options = values.map((value) => markup`<option ${value === chosen ? "selected" : ""}>${value}</option>`);
  return markup`<label>${label} <select name="${name}">${joined(options)}</select></label>`;
}

const outcomes = (command: CommandName, id: string): Html[] => [
  form(command, "Let it succeed", { id, outcome: "succeeded" }),
  form(command, "Fail it", { id, outcome: "failed" }),
];

function item(what: string, { amount, currency, status }: PaymentIntent | Refund | Dispute, actions: Html[]): Html {
  return markup`<li>${what} of ${shownAmount(amount, currency)}: ${String(status)} ${joined(actions)}`;
}

function refundItem(refund: Refund): Html {
  const { id, status } = refund;
  if (status === "pending") return item("Refund", refund, outcomes("settle", id));
  return item("Refund", refund, status === "failed" ? [] : [form("fail-refund", "Fail it", { id })]);
}

function disputeItem(dispute: Dispute): Html {
  const close = (label: string, outcome: string): Html => form("close-dispute", label, { id: dispute.id, outcome });
  return item("Dispute", dispute, isUndecided(dispute) ? [close("Win", "won"), close("Lose", "lost")] : []);
}

function paymentItem(stripe: MockStripe, intent: PaymentIntent): Html {
  const { id, status } = intent;
  const actions: Partial<Record<string, Html[]>> = {
    processing: outcomes("settle", id),
    requires_action: outcomes("authenticate", id),
    succeeded: [form("refund", "Refund", { id }), form("open-dispute", "Dispute", { id })],
  };
  const isOwn = ({ payment_intent }: Refund | Dispute): boolean => payment_intent === id;
  const later = [
    ...stripe.all("refund").filter(isOwn).map(refundItem),
    ...stripe.all("dispute").filter(isOwn).map(disputeItem),
  ];
  return markup`${item(intent.description ?? "Payment", intent, actions[status] ?? [])}<ul>${joined(later)}</ul>`;
}

function methodItem(stripe: MockStripe, { id, type, card, sepa_debit }: PaymentMethod): Html {
  const label = `The ${type} that ends in ${(card ?? sepa_debit)?.last4}:`;
  return markup`<li>${form("set-behaviour", "Set", { id }, select(label, "behaviour", BEHAVIOURS, stripe.behaviourOf(id)))}`;
}

function customerSection(stripe: MockStripe, { id, name }: Customer): Html {
  const isOwn = ({ customer }: { customer: string | null }): boolean => customer === id;
  const held = stripe
    .totals()
    .filter(isOwn)
    .map((total) => shownAmount(total.held, total.currency));
  return markup`<h2>${name ?? id}</h2>
<p>Stripe holds ${held.join(" and ") || "nothing"} of theirs.</p>
<ul>
${joined(
  stripe
    .all("payment_method")
    .filter(isOwn)
    .map((method) => methodItem(stripe, method)),
)}
${joined(newest(stripe.all("payment_intent").filter(isOwn)).map((intent) => paymentItem(stripe, intent)))}
</ul>`;
}

function contentOf(stripe: MockStripe): Html {
  const { faults, webhooks } = stripe;
  const faultInputs = markup`${select("Stripe is", "condition", CONDITIONS, faults.condition)}
<label>and takes <input name="slow_ms" type="number" min="0" value="${String(faults.slowMs)}" style="width: 5em"> ms</label>`;
  const actions = WEBHOOK_ACTIONS.filter((action) => action !== (webhooks.held ? "hold" : "release"));
  const customers = newest(stripe.all("customer")).map((customer) => customerSection(stripe, customer));
  return markup`<div>${form("set-faults", "Set", {}, faultInputs)} ${form("forget-keys", "Forget idempotency keys")}</div>
<p>Webhooks are ${webhooks.held ? "held" : "sent at once"}. Undelivered: ${String(webhooks.outbox.length)}.</p>
<div>${joined(actions.map((action) => form("webhooks", action, { action })))}</div>
${customers.length > 0 ? joined(customers) : markup`<p>There is no customer yet.</p>`}`;
}

export const dashboardPage = (stripe: MockStripe, controlToken: string): RequestHandler =>
  http.all<{ token: string }>(`${stripe.url}/dashboard/:token`, async ({ request, params }) => {
    if (params.token !== controlToken)
      return page(TITLE, markup`<p>Use the address that was printed at the start.</p>`, 401);
    if (request.method !== "POST") return page(TITLE, contentOf(stripe));
    const { command = "", ...input } = Object.fromEntries(new URLSearchParams(await request.text()));
    const result = await runCommand(stripe, command, input);
    if (!(result instanceof Refusal)) return HttpResponse.redirect(request.url, 303);
    return page(
      TITLE,
      markup`<p role="alert"><strong>${result.message}</strong></p>${contentOf(stripe)}`,
      result.status,
    );
  });
