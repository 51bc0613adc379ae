// What a month's usage of one unit costs under a plan, as pure functions. Quantities are in millionths of the unit.
import { parseDecimal, QUANTITY_PLACES, scaledPrice } from "../../../../formats/money.js";
import type { Schemas } from "../../../contract/index.js";
import { roundedCost } from "./pricing.js";

/** The share of a month for which a plan is held. */
export interface Held {
  held: bigint;
  month: bigint;
}

export const WHOLE_MONTH: Held = { held: 1n, month: 1n };

/** The usage that falls in one tier, or in what is included. Its weight is its quantity times `month`, which is whole. */
export interface Band {
  price: string;
  weight: bigint;
}

function bandsOf({ included = "0", tiers }: Schemas["PlanPrice"], quantity: bigint, { held, month }: Held): Band[] {
  const all = quantity * month;
  let reached = 0n;
  return [{ up_to: included, price: "0" }, ...tiers].flatMap(({ up_to, price }) => {
    const bound = up_to === undefined ? all : (parseDecimal(up_to, QUANTITY_PLACES) as bigint) * held;
    const weight = (bound < all ? bound : all) - reached;
    if (weight <= 0n) return [];
    reached += weight;
    return { price, weight };
  });
}

export function tieredCost(
  price: Schemas["PlanPrice"],
  currency: string,
  quantity: bigint,
  share: Held,
): { minorUnits: bigint; bands: Band[] } {
  const bands = bandsOf(price, quantity, share);
  const per = BigInt(price.per ?? 1) * share.month;
  const slices = bands.map((band) => ({ from: 0, to: 1, density: band.weight * scaledPrice(band.price), per }));
  return { minorUnits: roundedCost(slices, currency), bands };
}
