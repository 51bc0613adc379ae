import type Stripe from "stripe";
import type { Account } from "../account.js";
import { invalid, noSuch } from "../errors.js";
import type { Customer } from "../objects.js";
import { checkEmail, checkLength, metadataOf } from "./limits.js";
import { detachMethod } from "./methods.js";

const NO_ADDRESS = { city: null, country: null, line1: null, line2: null, postal_code: null, state: null };

/** A deleted customer can still be retrieved, and nothing else. */
export function checkExists({ id, deleted }: Customer, param = "id"): void {
  if (deleted) throw noSuch("customer", id, param);
}

export const shownCustomer = (customer: Customer): object =>
  customer.deleted ? { id: customer.id, object: "customer", deleted: true } : customer;

function changed(customer: Customer, params: Stripe.CustomerCreateParams | Stripe.CustomerUpdateParams): Customer {
  checkEmail(params.email, "email");
  checkLength(params.name, 256, "name");
  checkLength(params.phone, 20, "phone");
  const next = { ...customer, metadata: metadataOf(params.metadata, customer.metadata) };
  for (const field of ["name", "email", "description", "phone"] as const)
    if (params[field] !== undefined) next[field] = params[field] || null;
  if (params.address !== undefined) next.address = params.address ? { ...NO_ADDRESS, ...params.address } : null;
  if (params.preferred_locales) next.preferred_locales = params.preferred_locales;
  return next;
}

export function createCustomer(account: Account, params: Stripe.CustomerCreateParams, livemode: boolean): Customer {
  const blank: Customer = {
    ...account.stamp("cus", livemode),
    object: "customer",
    name: null,
    email: null,
    description: null,
    phone: null,
    address: null,
    preferred_locales: [],
    balance: 0,
    metadata: {},
    invoice_settings: { default_payment_method: null },
  };
  const customer = account.add(changed(blank, params));
  account.emit("customer.created", customer);
  return customer;
}

export function updateCustomer(account: Account, customer: Customer, params: Stripe.CustomerUpdateParams): Customer {
  checkExists(customer);
  const next = changed(customer, params);
  const method = params.invoice_settings?.default_payment_method;
  const param = "invoice_settings[default_payment_method]";
  if (method && account.get("payment_method", method, customer.livemode, param).customer !== customer.id)
    throw invalid(`The customer does not have a payment method with the ID ${method}.`, { param });
  if (method !== undefined) next.invoice_settings = { default_payment_method: method || null };
  account.emit("customer.updated", Object.assign(customer, next));
  return customer;
}

export function deleteCustomer(account: Account, customer: Customer): void {
  checkExists(customer);
  for (const method of account.all("payment_method"))
    if (method.customer === customer.id) detachMethod(account, method);
  account.emit("customer.deleted", customer);
  customer.deleted = true;
}
