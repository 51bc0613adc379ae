// An invoice's arithmetic, as a pure function. Amounts are in the smallest unit of one currency.
import { leastOf, parseDecimal, roundedQuotient, sumOf } from "../../../../formats/money.js";
import type { SpendableCredit } from "../accounts/index.js";

export interface Incurred {
  at: Date;
  minorUnits: bigint;
}

type Credit = Pick<SpendableCredit, "id" | "kind" | "remaining" | "expires_at">;

export interface Totals {
  subtotal: bigint;
  /** Negative if a credit note gives it back. */
  promotional: bigint;
  tax: bigint;
  prepaid: bigint;
  /** Negative for a credit note. */
  due: bigint;
  uses: { credit_id: string; kind: Credit["kind"]; minorUnits: bigint }[];
}

const PERCENT_PLACES = 4;
const WHOLE = 100n * 10n ** BigInt(PERCENT_PLACES);

const expiryOf = ({ expires_at }: Credit): number => expires_at?.getTime() ?? Number.MAX_SAFE_INTEGER;

/** How the invoices that a credit note corrects were settled: by promotional credit, and the rest, which was taxed. */
export interface Corrected {
  promotional: bigint;
  taxed: bigint;
}

/** Promotional credit went first, so a correction gives it back last, once all that was taxed has been given back. */
function returnedBy(subtotal: bigint, { promotional, taxed }: Corrected): bigint {
  const returned = leastOf(promotional, -subtotal, -subtotal - taxed);
  return returned > 0n ? returned : 0n;
}

/** `credits` come oldest first. */
export function totalsOf(charges: Incurred[], credits: Credit[], taxPercent: string, corrected?: Corrected): Totals {
  const percent = parseDecimal(taxPercent, PERCENT_PLACES) as bigint;
  const taxOn = (net: bigint) => roundedQuotient(net * percent, WHOLE);
  const incurredBy = (time: number) => sumOf(charges.map(({ at, minorUnits }) => (+at <= time ? minorUnits : 0n)));
  const subtotal = incurredBy(Infinity);
  const byExpiry = credits.toSorted((a, b) => expiryOf(a) - expiryOf(b));
  const uses: Totals["uses"] = [];

  /** `owedFor` says what a sum of charges comes to when this kind of credit has its turn. */
  function spend(kind: Credit["kind"], owedFor: (charged: bigint) => bigint): bigint {
    let given = 0n;
    for (const credit of byExpiry.filter((each) => each.kind === kind)) {
      const payable = owedFor(leastOf(incurredBy(expiryOf(credit)), subtotal));
      const minorUnits = leastOf(credit.remaining, payable - given);
      if (minorUnits <= 0n) continue;
      uses.push({ credit_id: credit.id, kind, minorUnits });
      given += minorUnits;
    }
    return given;
  }

  const promotional = spend("promotional", (charged) => charged) - (corrected ? returnedBy(subtotal, corrected) : 0n);
  const tax = taxOn(subtotal - promotional);
  const prepaid = spend("prepaid", (charged) => charged - promotional + taxOn(charged - promotional));
  return { subtotal, promotional, tax, prepaid, due: subtotal - promotional + tax - prepaid, uses };
}
