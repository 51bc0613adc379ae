// Amounts as numbers of ISO's minor units, written apart from the product's. Stripe's are from docs.stripe.com/currencies.

/**
 * `atStripe` is how many of Stripe's units a minor unit is, `step` what Stripe's amounts are multiples of, and `least` the
 * smallest that the stand-in is set to take. Stripe's docs list no minimum for KWD or ISK, so only a refusal tells.
 */
export const CURRENCIES = {
  EUR: { places: 2, atStripe: 1, step: 1, least: 50 },
  JPY: { places: 0, atStripe: 1, step: 1, least: 50 },
  KWD: { places: 3, atStripe: 1, step: 10, least: 900 },
  ISK: { places: 0, atStripe: 100, step: 1, least: 90 },
};

export const unitsOf = (amount) => Number(amount.replace(".", ""));
export const amountOf = (units, currency) =>
  (units / 10 ** CURRENCIES[currency].places).toFixed(CURRENCIES[currency].places);

export const toStripe = (units, currency) => units * CURRENCIES[currency.toUpperCase()].atStripe;
export const fromStripe = (amount, currency) => amount / CURRENCIES[currency.toUpperCase()].atStripe;

export const sum = (items, valueOf) => items.reduce((all, item) => all + valueOf(item), 0);
export const total = (rows, field) => sum(rows, (row) => unitsOf(row[field]));

/** Something that Stripe can move, of at most `most` units. */
export function partOf({ between }, most, currency) {
  const { step } = CURRENCIES[currency.toUpperCase()];
  return between(1, Math.floor(most / step)) * step;
}
