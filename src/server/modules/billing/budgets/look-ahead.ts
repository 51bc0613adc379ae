// How long an org can go unchecked. With no new usage, its costs at a later time are known now.
import { isDeepStrictEqual } from "node:util";
import { type Client, secondsAfter } from "../../../db/index.js";
import type { InvoicingConfig } from "../invoices/index.js";
import { boundsOf, periodOf } from "../usage/index.js";
import type { Checked } from "./check.js";
import { type Standing, standingAt } from "./standing.js";

interface Circumstances {
  isSlow: boolean;
  hasNewUsage: boolean;
}

/**
 * The waits to try, in seconds, and the one to take if a line is crossed within them all. Each try costs as much as a
 * check. A record may commit after a later one, and so go unnoticed, which is why new usage gets a second look soon.
 */
function waitsOf({ isSlow, hasNewUsage }: Circumstances): { tries: number[]; least: number } {
  if (isSlow) return { tries: hasNewUsage ? [] : [3_600, 120], least: 15 };
  return { tries: hasNewUsage ? [20, 4] : [21_600, 1_200, 60, 5], least: 1 };
}

/** Whether a check would find nothing to do. Costs only grow within a period, so neither would one before then. */
function isQuiet(now: Standing, later: Standing): boolean {
  const alerted = periodOf(later.at) === periodOf(now.at) ? now.alerts : [];
  return isDeepStrictEqual(later.holds, now.holds) && isDeepStrictEqual(later.alerts, alerted);
}

export async function nextCheckOf(
  db: Client,
  config: InvoicingConfig,
  { limits, standing }: Checked,
  circumstances: Circumstances,
): Promise<Date> {
  const isQuietAt = async (at: Date) => isQuiet(standing, await standingAt(db, config, limits, at));
  const turn = boundsOf(periodOf(standing.at)).to;
  const { tries, least } = waitsOf(circumstances);
  for (const seconds of tries) {
    const at = secondsAfter(standing.at, seconds);
    if (!(await isQuietAt(new Date(Math.min(+at, +turn - 1))))) continue;
    // Only those for whom the new month changes something are due as it turns. A fee may bring a hold back before `at`.
    return at < turn || ((await isQuietAt(turn)) && (await isQuietAt(at))) ? at : turn;
  }
  return secondsAfter(standing.at, least);
}
