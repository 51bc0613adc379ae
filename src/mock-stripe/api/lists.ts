import type Stripe from "stripe";
import type { Account } from "../account.js";
import { invalid } from "../errors.js";
import type { Kind, Objects } from "../objects.js";

export type ListParams = Stripe.PaginationParams & { created?: Stripe.RangeQueryParam | number };

export interface List {
  object: "list";
  data: object[];
  has_more: boolean;
}

function isWithin(time: number, range: ListParams["created"] = {}): boolean {
  if (typeof range === "number") return time === range;
  const { gt = -Infinity, gte = -Infinity, lt = Infinity, lte = Infinity } = range;
  return time > gt && time >= gte && time < lt && time <= lte;
}

/** Newest first. `ending_before` gives the page just newer than its object. */
export function pageOf<K extends Kind>(
  account: Account,
  kind: K,
  { limit = 10, starting_after, ending_before, created }: ListParams,
  livemode: boolean,
  matches: (object: Objects[K]) => boolean,
): List {
  if (limit < 1 || limit > 100) throw invalid("Invalid limit: must be between 1 and 100.", { param: "limit" });
  if (starting_after && ending_before)
    throw invalid("You may only specify one of starting_after and ending_before.", { code: "parameters_exclusive" });
  const all = account.all(kind).reverse();
  const placeOf = (id: string, param: string): number => all.indexOf(account.get(kind, id, livemode, param));
  const found = all
    .slice(
      starting_after ? placeOf(starting_after, "starting_after") + 1 : 0,
      ending_before ? placeOf(ending_before, "ending_before") : undefined,
    )
    .filter(
      (object) =>
        !("deleted" in object) &&
        account.isLive(object) === livemode &&
        isWithin(object.created, created) &&
        matches(object),
    );
  return {
    object: "list",
    data: ending_before ? found.slice(-limit) : found.slice(0, limit),
    has_more: found.length > limit,
  };
}
