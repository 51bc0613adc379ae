// What is to be done about an org's debts, and when. It is pure.
import { sumOf } from "../../../../formats/money.js";
import type { Schemas } from "../../../contract/index.js";
import { listedMinimumOf } from "./amounts.js";
import { type Covered, MOST_INVOICES } from "./attempts.js";
import type { Failure } from "./failures.js";

const DAY_MS = 86_400_000;
/** How long a charge waits for an open checkout of its invoice. Without a limit, keeping one open would put it off for good. */
const CHECKOUT_MS = 3_600_000;

export interface Debt extends Covered {
  status: Schemas["InvoiceStatus"];
  currency: string;
  remaining: bigint;
  issued_at: Date;
  due_at: Date;
  dunning: { failure: Failure; since: Date | null; retry_at: Date | null; is_disputed: boolean } | undefined;
  /** The live one. */
  attempt: { id: string; isOpenCheckout: boolean; processingSince: Date | null } | undefined;
}

export interface Standing {
  now: Date;
  graceDays: number;
  isAutomatic: boolean;
  isArchived: boolean;
  isPrepaidOnly: boolean;
  hasMethod: boolean;
  isSuspended: boolean;
  /** When its last suspension for not paying was lifted. */
  resumedAt: Date | null;
  /** Oldest first. */
  debts: Debt[];
  shortfalls: { id: string; currency: string; amount: bigint; since: Date }[];
  /** In each currency, the most that Stripe has refused as too small. */
  refusedAsSmall: Map<string, bigint>;
}

export const daysAfter = (time: Date, days: number): Date => new Date(+time + days * DAY_MS);

export function earliestOf(times: (Date | null | undefined)[]): Date | null {
  const least = Math.min(...times.map((time) => (time ? +time : Infinity)));
  return least === Infinity ? null : new Date(least);
}

export const totalOf = (debts: Debt[]): bigint => sumOf(debts.map(({ remaining }) => remaining));

export function minimumOf({ refusedAsSmall }: Standing, currency: string): bigint {
  const [listed, refused = 0n] = [listedMinimumOf(currency), refusedAsSmall.get(currency)];
  return refused < listed ? listed : refused + 1n;
}

const hasCome = ({ now }: Standing, time: Date | null): boolean => time !== null && time <= now;
const isCollected = ({ isAutomatic, isArchived }: Standing): boolean => isAutomatic && !isArchived;
const isSmall = (standing: Standing, debt: Debt): boolean => debt.remaining < minimumOf(standing, debt.currency);

/** Money may be on its way. An open checkout promises none. */
const isBeingPaid = ({ attempt }: Debt): boolean => attempt !== undefined && !attempt.isOpenCheckout;

const isChargeable = (debt: Debt): boolean =>
  debt.status === "open" && !debt.dunning?.is_disputed && !isBeingPaid(debt);

const chargeableIn = ({ debts }: Standing, currency: string): Debt[] =>
  debts.filter((debt) => debt.currency === currency && isChargeable(debt));

const currenciesOf = ({ debts }: Standing): string[] => [...new Set(debts.map(({ currency }) => currency))];

export const isBelowMinimum = (standing: Standing, debt: Debt): boolean =>
  isChargeable(debt) && totalOf(chargeableIn(standing, debt.currency)) < minimumOf(standing, debt.currency);

/** The invoices that are too small to be charged alone, and go with the next of their currency. */
export const smallIn = (standing: Standing, currency: string): Debt[] =>
  chargeableIn(standing, currency)
    .filter((debt) => !debt.attempt && isSmall(standing, debt))
    .slice(0, MOST_INVOICES - 1);

const turnOf = ({ dunning, issued_at }: Debt): Date | null => (dunning ? dunning.retry_at : issued_at);

export function chargeTimeOf(standing: Standing, debt: Debt): Date | null {
  if (!isCollected(standing) || !standing.hasMethod || !isChargeable(debt)) return null;
  const { currency } = debt;
  if (!isSmall(standing, debt) || totalOf(smallIn(standing, currency)) >= minimumOf(standing, currency))
    return turnOf(debt);
  return earliestOf(chargeableIn(standing, currency).map((other) => (isSmall(standing, other) ? null : turnOf(other))));
}

/** With nothing to charge, the org is told when the invoice falls due, and again whenever a retry would have come. */
function reminderTimeOf(standing: Standing, debt: Debt): Date | null {
  if (!isCollected(standing) || standing.hasMethod || standing.isPrepaidOnly || !isChargeable(debt)) return null;
  return debt.dunning?.since ? debt.dunning.retry_at : debt.due_at;
}

export function graceEndOf(
  { isAutomatic, resumedAt, graceDays }: Standing,
  since: Date | null | undefined,
): Date | null {
  return since && isAutomatic ? daysAfter(resumedAt && resumedAt > since ? resumedAt : since, graceDays) : null;
}

const graceEndsOf = (standing: Standing, debts: Debt[]): (Date | null)[] =>
  [...debts.map(({ dunning }) => dunning), ...standing.shortfalls].map((each) => graceEndOf(standing, each?.since));

/** A suspension lasts as long as this holds. */
export const isPastGrace = (standing: Standing): boolean =>
  hasCome(standing, earliestOf(graceEndsOf(standing, standing.debts)));

export const suspensionTimeOf = (standing: Standing, debts = standing.debts): Date | null =>
  standing.isSuspended || standing.isArchived ? null : earliestOf(graceEndsOf(standing, debts));

function chargesIn(standing: Standing, currency: string): Debt[][] {
  const due = chargeableIn(standing, currency).filter(
    (debt) => !debt.attempt && hasCome(standing, chargeTimeOf(standing, debt)),
  );
  const small = smallIn(standing, currency);
  const [first, ...others] = due.filter((debt) => !isSmall(standing, debt));
  if (first) return [[...small, first], ...others.map((debt) => [debt])];
  return due.length > 0 && totalOf(small) >= minimumOf(standing, currency) ? [small] : [];
}

function remindersIn(standing: Standing, currency: string): Debt[][] {
  const debts = chargeableIn(standing, currency);
  const due = debts.filter((debt) => hasCome(standing, reminderTimeOf(standing, debt)));
  const late = debts.filter((debt) => debt.dunning?.since || hasCome(standing, debt.due_at));
  return due.length > 0 && totalOf(late) >= minimumOf(standing, currency) ? [due] : [];
}

function callOffTimeOf(standing: Standing, debt: Debt): Date | null {
  const chargeTime = debt.attempt?.isOpenCheckout && chargeTimeOf(standing, debt);
  return chargeTime ? new Date(+chargeTime + CHECKOUT_MS) : null;
}

/** A bank debit that was begun after the grace puts nothing off, or one bad debit after another would do so for good. */
function putsOffSuspension(standing: Standing, debt: Debt): boolean {
  const graceEnd = graceEndOf(standing, debt.dunning?.since);
  return isBeingPaid(debt) && (debt.attempt?.processingSince ?? -Infinity) < (graceEnd ?? Infinity);
}

export interface Agenda {
  /** Each is one attempt. */
  charges: Debt[][];
  /** Each is one failure for want of a payment method. */
  reminders: Debt[][];
  /** The ids of open checkouts that a charge has waited for long enough. */
  callOffs: string[];
  suspends: boolean;
  /** When time alone will next change it. */
  nextAt: Date | null;
}

export function agendaOf(standing: Standing): Agenda {
  const { debts, now } = standing;
  const charges = currenciesOf(standing).flatMap((currency) => chargesIn(standing, currency));
  const waiting = debts.filter(
    (debt) => debt.status === "open" && !putsOffSuspension(standing, debt) && !charges.flat().includes(debt),
  );
  const suspensionTime = suspensionTimeOf(standing, waiting);
  const times = debts.flatMap((debt) => [chargeTimeOf, reminderTimeOf, callOffTimeOf].map((of) => of(standing, debt)));
  return {
    charges,
    reminders: currenciesOf(standing).flatMap((currency) => remindersIn(standing, currency)),
    callOffs: debts.flatMap((debt) =>
      debt.attempt && hasCome(standing, callOffTimeOf(standing, debt)) ? debt.attempt.id : [],
    ),
    suspends: hasCome(standing, suspensionTime),
    nextAt: earliestOf([...times, suspensionTime].filter((time) => time && time > now)),
  };
}

/** Retries are counted from the first failure, so one that is asked for, or is late, moves no other. */
export const retryTimeOf = (retryDays: number[], since: Date, now: Date): Date | null =>
  retryDays.map((days) => daysAfter(since, days)).find((time) => time > now) ?? null;
