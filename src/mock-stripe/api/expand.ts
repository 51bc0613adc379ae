// `expand`, which puts an object in place of its id.
import type { Account } from "../account.js";
import { Breach } from "../errors.js";
import type { Charge, Kind } from "../objects.js";
import { refundsOf } from "../resources/refunds.js";

/** What a path can lead to: an object, a list of them, or a part of one that has no id. */
export type Shape = Kind | `${Kind}[]` | "settings" | "details" | "ideal";

const MAX_DEPTH = 4;
const LINKS: Partial<Record<Shape, Record<string, Shape>>> = {
  customer: { invoice_settings: "settings" },
  settings: { default_payment_method: "payment_method" },
  payment_method: { customer: "customer" },
  setup_intent: { customer: "customer", payment_method: "payment_method", latest_attempt: "setup_attempt" },
  setup_attempt: { payment_method: "payment_method", payment_method_details: "details" },
  details: { ideal: "ideal" },
  ideal: { generated_sepa_debit: "payment_method" },
  payment_intent: { customer: "customer", payment_method: "payment_method", latest_charge: "charge" },
  "checkout.session": { customer: "customer", payment_intent: "payment_intent", setup_intent: "setup_intent" },
  charge: {
    customer: "customer",
    payment_intent: "payment_intent",
    refunds: "refund[]",
    payment_method_details: "details",
  },
  refund: { customer: "customer", payment_intent: "payment_intent", charge: "charge" },
  dispute: { payment_intent: "payment_intent", charge: "charge" },
};

function follow(shape: Shape | undefined, field: string): Shape | undefined {
  if (shape?.endsWith("[]")) return field === "data" ? (shape.slice(0, -2) as Kind) : undefined;
  return shape && LINKS[shape]?.[field];
}

export function checkExpand(shape: Shape, paths: string[]): void {
  for (const path of paths) {
    const fields = path.split(".");
    if (fields.length > MAX_DEPTH || typeof fields.reduce(follow, shape) !== "string")
      throw new Breach(400, `This property cannot be expanded (${path}).`, { param: "expand" });
  }
}

function expandPath(account: Account, at: unknown, [field, ...rest]: string[]): void {
  if (field === undefined || !at) return;
  if (Array.isArray(at)) return at.forEach((item) => expandPath(account, item, [field, ...rest]));
  const holder = at as Record<string, unknown>;
  const value = holder[field];
  if (typeof value === "string") holder[field] = structuredClone(account.books.objects[value]);
  if (field === "refunds" && !value) {
    const refunds = refundsOf(account, at as Charge).reverse();
    holder[field] = { object: "list", data: structuredClone(refunds.slice(0, 10)), has_more: refunds.length > 10 };
  }
  expandPath(account, holder[field], rest);
}

/** A copy, which later changes do not reach. */
export function expanded(account: Account, result: object, paths: string[]): object {
  const copy = structuredClone(result);
  for (const path of paths) expandPath(account, copy, path.split("."));
  return copy;
}
