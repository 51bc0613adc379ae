// The checker. It is a pure function of a run's record, and shares no logic with the server.
import type { RunRecord } from "../record.js";
import { checkAnswers } from "./answers.js";
import { checkBilling } from "./billing.js";
import { checkEvents } from "./events.js";
import { checkKeys } from "./keys.js";
import { checkLedger } from "./ledger.js";
import { checkPromises } from "./promises.js";
import { checkQuotas } from "./quotas.js";
import { Verdict } from "./verdict.js";
import { checkWorkloads } from "./workloads.js";
import { checkWrites } from "./writes.js";

const CHECKS: Record<string, (record: RunRecord, verdict: Verdict) => void> = {
  "No acknowledged write is lost": checkWrites,
  "One resource per key": checkKeys,
  "One settlement per promise": checkPromises,
  "No quota is exceeded": checkQuotas,
  "Event histories are gapless and legal": checkEvents,
  "No workload or secret without an instance": checkWorkloads,
  "Central's books agree with the installations": checkBilling,
  "The ledger agrees with the metered time": checkLedger,
  "Faults cause nothing worse than a retry": checkAnswers,
};

export interface CheckResult extends Pick<Verdict, "counts" | "findings"> {
  name: string;
  unexercised: string[];
  passed: boolean;
}

export const checkRun = (record: RunRecord): CheckResult[] =>
  Object.entries(CHECKS).map(([name, check]) => {
    const verdict = new Verdict();
    check(record, verdict);
    const { counts, findings } = verdict;
    const unexercised = Object.keys(counts).filter((what) => counts[what] === 0);
    return { name, counts, findings, unexercised, passed: findings.length + unexercised.length === 0 };
  });
