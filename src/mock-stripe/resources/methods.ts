import type { Account } from "../account.js";
import { invalid } from "../errors.js";
import type { MethodDetails, PaymentMethod } from "../objects.js";
import { type Behaviour, TEST_METHODS, type TestMethod } from "../test-methods.js";

export function createMethod(
  account: Account,
  { number, type, behaviour }: TestMethod,
  livemode: boolean,
): PaymentMethod {
  const last4 = number.slice(-4);
  const exp_year = new Date(account.now() * 1000).getUTCFullYear() + 5;
  const method = account.add<PaymentMethod>({
    ...account.stamp("pm", livemode),
    object: "payment_method",
    type,
    customer: null,
    metadata: {},
    billing_details: { address: null, email: null, name: null, phone: null, tax_id: null },
    ...(type === "card" && {
      card: { brand: "visa", last4, exp_month: 12, exp_year, funding: "credit", country: "US" },
    }),
    ...(type === "sepa_debit" && { sepa_debit: { last4, country: number.slice(0, 2) } }),
  });
  account.books.methods[method.id] = behaviour;
  return method;
}

export const behaviourOf = ({ books }: Account, methodId: string): Behaviour => books.methods[methodId] ?? "succeeds";

export const detailsOf = ({ type, card, sepa_debit }: PaymentMethod): MethodDetails =>
  structuredClone({ type, card, sepa_debit, ...(type === "ideal" && { ideal: { generated_sepa_debit: null } }) });

/** `details` are those of the charge or the setup attempt, which name the method that iDEAL is saved as. */
export function saveMethod(
  account: Account,
  used: PaymentMethod,
  details: MethodDetails,
  customer: string | null,
): void {
  if (customer === null || account.get("customer", customer).deleted) return;
  const saved = details.ideal ? createMethod(account, TEST_METHODS.processing, used.livemode) : used;
  if (details.ideal) details.ideal.generated_sepa_debit = saved.id;
  saved.customer = customer;
  account.emit("payment_method.attached", saved);
}

/** As a card's network tells Stripe of its replacement. */
export function renewCard(account: Account, method: PaymentMethod): void {
  if (!method.card) throw invalid(`${method.id} is not a card.`);
  method.card.exp_year += 3;
  account.emit("payment_method.automatically_updated", method);
}

export function detachMethod(account: Account, method: PaymentMethod): PaymentMethod {
  if (method.customer === null)
    throw invalid("The payment method you provided is not attached to a customer so detachment is impossible.");
  const { invoice_settings } = account.get("customer", method.customer);
  if (invoice_settings.default_payment_method === method.id) invoice_settings.default_payment_method = null;
  method.customer = null;
  account.emit("payment_method.detached", method);
  return method;
}

/** Only a method that is saved to the payment's own customer can be used again. */
export function usableMethod(
  account: Account,
  id: string,
  payment: { customer: string | null; livemode: boolean; payment_method_types: string[] },
): PaymentMethod {
  const param = "payment_method";
  const method = account.get("payment_method", id, payment.livemode, param);
  if (method.customer === null)
    throw invalid(
      "The provided PaymentMethod was previously used without being attached to a Customer, or was detached from a Customer, and may not be used again.",
      { param },
    );
  if (method.customer !== payment.customer)
    throw invalid(`The provided PaymentMethod ${id} belongs to another Customer than this PaymentIntent's.`, { param });
  if (!payment.payment_method_types.includes(method.type))
    throw invalid(`The PaymentMethod provided (${method.type}) is not allowed for this PaymentIntent.`, {
      code: "payment_intent_incompatible_payment_method",
      param,
    });
  return method;
}
