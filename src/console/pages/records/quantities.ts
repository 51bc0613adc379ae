// Periods, and amounts of usage in words.
import { decimal, words } from "../../ui/format.js";

/** This month and those before it. A period is a calendar month in UTC. */
export function recentPeriods(now: Date, count = 12): string[] {
  const monthsAgo = (months: number) => new Date(Date.UTC(now.getUTCFullYear(), now.getUTCMonth() - months));
  return Array.from({ length: count }, (_, months) => monthsAgo(months).toISOString().slice(0, 7));
}

export const periodName = (period: string): string =>
  new Date(period).toLocaleDateString("en", { month: "long", year: "numeric", timeZone: "UTC" });

export function daysOf(period: string): string[] {
  const start = new Date(period);
  const length = new Date(Date.UTC(start.getUTCFullYear(), start.getUTCMonth() + 1, 0)).getUTCDate();
  return Array.from({ length }, (_, index) => `${period}-${String(index + 1).padStart(2, "0")}`);
}

const NAMES = new Map([
  ["instance_seconds", "Running time"],
  ["gpu_seconds", "GPU time"],
]);

export const unitName = (unit: string): string => NAMES.get(unit) ?? words(unit);

/** The divisor and symbol that suit `amount`. */
export function scaleOf(unit: string, amount: number): [number, string] {
  if (!unit.endsWith("_seconds")) return [1, ""];
  return amount >= 7_200 ? [3_600, " h"] : amount >= 120 ? [60, " min"] : [1, " s"];
}

export function quantity(unit: string, amount: string): string {
  const [divisor, symbol] = scaleOf(unit, Number(amount));
  return symbol
    ? (Number(amount) / divisor).toLocaleString("en", { maximumFractionDigits: 1 }) + symbol
    : decimal(amount);
}

/** The least number that is at least `value` and halves into round ones, for the top of an axis. */
export function axisTop(value: number): number {
  const magnitude = 10 ** Math.floor(Math.log10(value || 1));
  return magnitude * ([1, 2, 3, 4, 6, 8].find((step) => step * magnitude >= value) ?? 10);
}
