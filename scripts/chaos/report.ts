// What a run did, how much of it was checked, and what was found.
import type { CheckResult } from "./checks/check-run.js";
import { groupBy } from "./checks/group-by.js";
import { type RunRecord, WRITES } from "./record.js";

const SHOWN_FINDINGS = 8;

const figure = (count: number): string => count.toLocaleString("en-US");

const tally = (names: string[]): string =>
  [...groupBy(names, (name) => name)]
    .sort(([, a], [, b]) => b.length - a.length)
    .map(([name, { length }]) => `${figure(length)} ${name}`)
    .join(", ") || "none";

export function describeLoad({ history, kills }: RunRecord, seconds: number): string[] {
  const writes = history.filter(({ kind }) => WRITES.some((write) => write === kind));
  return [
    `${figure(history.length)} operations in ${seconds.toFixed(0)} s, of which ${figure(writes.length)} writes`,
    `  writes: ${tally(writes.map(({ outcome }) => outcome))}`,
    `  refusals: ${tally(history.flatMap(({ refusal }) => refusal ?? []))}`,
    `  failed attempts: ${tally(history.flatMap(({ setbacks }) => setbacks))}`,
    `${figure(kills.length)} kills: ${tally(kills)}`,
  ];
}

export function describeCheck({ name, passed, counts, findings, unexercised }: CheckResult): string[] {
  const hidden = findings.length - SHOWN_FINDINGS;
  return [
    `${passed ? "ok    " : "FAILED"} ${name}`,
    ...Object.entries(counts).map(([what, count]) => `  ${figure(count).padStart(12)}  ${what}`),
    ...unexercised.map((what) => `  ! Not exercised: ${what}.`),
    ...findings.slice(0, SHOWN_FINDINGS).map((finding) => `  ! ${finding}`),
    ...(hidden > 0 ? [`  ! And ${figure(hidden)} more.`] : []),
  ];
}
