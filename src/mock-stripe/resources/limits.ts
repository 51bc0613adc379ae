// The rules of Stripe's docs that its types cannot say.
import type Stripe from "stripe";
import { isCurrency } from "../../formats/money.js";
import type { Account } from "../account.js";
import { invalid } from "../errors.js";

/** In Stripe's units. Any other currency's minimum follows an exchange rate, so it has the most common one here. */
// prettier-ignore
const MINIMUMS: Record<string, number> = {
  aed: 200, czk: 1500, dkk: 250, gbp: 30, hkd: 400, huf: 17_500, mxn: 1000, myr: 200, nok: 300, pln: 200, ron: 200,
  sek: 300, thb: 1000,
};
const USUAL_MINIMUM = 50;
/** Those of methods other than cards. Most cards take 12 digits. */
const MAX_DIGITS: Record<string, number> = { idr: 12, cop: 10, inr: 9 };
const STEPS: Record<string, number> = { isk: 100, ugx: 100, bhd: 10, jod: 10, kwd: 10, omr: 10, tnd: 10 };

export function checkCurrency(currency: string, param = "currency"): void {
  if (currency !== currency.toLowerCase() || !isCurrency(currency.toUpperCase()))
    throw invalid(`Invalid currency: ${currency}. It must be a three-letter ISO code, in lowercase.`, { param });
}

export function checkStep(amount: number, currency: string, param = "amount"): void {
  if (amount < 1) throw invalid("This value must be at least 1.", { code: "parameter_invalid_integer", param });
  const step = STEPS[currency] ?? 1;
  if (amount % step !== 0) throw invalid(`An amount in ${currency} must be evenly divisible by ${step}.`, { param });
}

export function checkAmount({ books }: Account, amount: number, currency: string, param = "amount"): void {
  checkStep(amount, currency, param);
  const least = books.minimums[currency] ?? MINIMUMS[currency] ?? USUAL_MINIMUM;
  const most = 10 ** (MAX_DIGITS[currency] ?? 8) - 1;
  const unit = `in the smallest unit of ${currency}`;
  if (amount < least) throw invalid(`Amount must be at least ${least}, ${unit}.`, { code: "amount_too_small", param });
  if (amount > most)
    throw invalid(`Amount must be no more than ${most}, ${unit}.`, { code: "amount_too_large", param });
}

export function checkLength(text: string | null | undefined, most: number, param: string): void {
  if (text && [...text].length > most)
    throw invalid(`Invalid ${param}: must be at most ${most} characters.`, { param });
}

export function checkEmail(text: string | null | undefined, param: string): void {
  checkLength(text, 512, param);
  if (text && !/^[^\s@]+@[^\s@]+$/.test(text))
    throw invalid(`Invalid email address: ${text}`, { code: "email_invalid", param });
}

export function checkUrl(text: string | undefined, param: string): void {
  if (text !== undefined && !(/^https?:\/\/\S+$/.test(text) && URL.canParse(text)))
    throw invalid("Not a valid URL", { code: "url_invalid", param });
}

/** An empty value unsets its key, and empty metadata unsets them all. */
export function metadataOf(
  given: Stripe.Emptyable<Stripe.MetadataParam> | undefined,
  old: Stripe.Metadata = {},
): Stripe.Metadata {
  const entries = Object.entries(given === "" ? {} : { ...old, ...given })
    .map(([key, value]) => [key, String(value ?? "")] as const)
    .filter(([, value]) => value !== "");
  if (entries.length > 50) throw invalid("Metadata can have up to 50 keys.", { param: "metadata" });
  for (const [key, value] of entries) {
    checkLength(key, 40, "metadata");
    checkLength(value, 500, `metadata[${key}]`);
  }
  return Object.fromEntries(entries);
}

/** The account takes cards, Link and bank transfers, and in euros also SEPA debits and iDEAL. `allowed` only filters those. */
export function methodTypesFor(currency: string | undefined, allowed: string[] | undefined): string[] {
  const inEuros = currency === "eur" || currency === undefined ? ["sepa_debit", "ideal"] : [];
  const eligible = ["card", "link", "customer_balance", ...inEuros];
  const types = eligible.filter((type) => allowed?.includes(type) ?? true);
  if (types.includes("link") && !types.includes("card"))
    throw invalid("To use 'link', pass both 'link' and 'card'.", { param: "allowed_payment_method_types" });
  if (types.length === 0)
    throw invalid("None of the allowed payment method types can be used.", { param: "allowed_payment_method_types" });
  return types;
}
