// `appyard apply`: read, check, plan, and only then write. It deletes nothing.
import { isDeepStrictEqual } from "node:util";
import { positionIn } from "../documents/index.js";
import type { SavedPlan } from "appyard/sdk";
import type { Problem } from "../../../documents/problem.js";
import { EXIT, type Failure, NOTHING_CHANGED, usageError } from "../failure.js";
import { pathOf, valueAt } from "../../../formats/json.js";
import type { CommonFlags } from "../options.js";
import { printOne } from "../output/print.js";
import { note, writeLines } from "../output/streams.js";
import { visible } from "../output/visible.js";
import { confirm } from "../prompt.js";
import { failureOf } from "../report-failure.js";
import { openSession, type Session } from "../session.js";
import { diffLines } from "./diff.js";
import { plan } from "./plan.js";
import { type CheckFlags, printWarning, readResources, warnOf } from "./read-resources.js";
import type { Step } from "./steps.js";
import { write } from "./write.js";

export interface ApplyFlags extends CommonFlags, CheckFlags {
  file: string[];
  dryRun?: boolean;
  exitCode?: boolean;
}

const DONE = { create: "created", update: "updated", none: "unchanged" };
const WOULD = { create: "would be created", update: "would be updated", none: "unchanged" };
const FINAL = { releases: ["releaseAppVersion"], withdraws: ["deprecateAppVersion", "disableAppVersion"] };

const lineOf = ({ resource, name, action }: Step, words: typeof DONE): string =>
  visible(`${resource.kind} ${name}: ${words[action]}`);

function failureAt(error: unknown, step: Step, written: number): Failure {
  const failure = failureOf(error);
  const [field, key] = ["field", "key"].map((name) => valueAt(failure.extras.details, [name]) as string | undefined);
  const path = field ? pathOf(field) : key ? ["policy_overrides", key] : [];
  const summary =
    written === 0 && failure.exitCode !== EXIT.unavailable
      ? NOTHING_CHANGED
      : `Stopped at ${step.resource.kind} ${step.name}. The changes before it stand, and applying again does the rest.`;
  return failure.at(positionIn(step.resource.document, path), summary);
}

/** Only the server knows whether a plan's units are metered. Its other warnings have been given already. */
function addWarnings({ flags }: Session, { resource }: Step, answer: unknown, warnings: Problem[]): void {
  if (resource.kind !== "Plan") return;
  for (const message of (answer as SavedPlan | undefined)?.warnings ?? []) {
    const warning = { ...positionIn(resource.document), message };
    if (warnings.some((known) => isDeepStrictEqual(known, warning))) continue;
    warnings.push(warning);
    printWarning(flags, warning);
  }
}

async function carryOut(session: Session, steps: Step[], done: Step[], warnings: Problem[]): Promise<void> {
  let written = 0;
  for (const step of steps) {
    for (const each of step.writes) {
      const answer = await write(session, step, each).catch((error: unknown) => {
        throw failureAt(error, step, written);
      });
      addWarnings(session, step, answer, warnings);
      written++;
    }
    done.push(step);
    if (!session.flags.json) writeLines([lineOf(step, DONE)]);
  }
}

function printReport({ flags, correlationId }: Session, steps: Step[], dry_run: boolean, warnings: Problem[]): void {
  const resources = steps.map(({ resource, name, target, action, changes }) => ({
    ...{ kind: resource.kind, name, target, action, changes },
    ...positionIn(resource.document),
  }));
  printOne(flags, { dry_run, correlation_id: correlationId ?? null, resources, warnings });
}

async function confirmFinalSteps({ flags, url }: Session, steps: Step[]): Promise<void> {
  const deeds = Object.entries(FINAL).flatMap(([verb, operations]) => {
    const some = steps.filter(({ writes }) => writes.some(({ operation }) => operations.includes(operation)));
    return some.length > 0 ? `${verb} ${some.map(({ name }) => name).join(", ")}` : [];
  });
  if (deeds.length > 0) await confirm(flags, `This ${deeds.join(" and ")} at ${url}, for good.`);
}

export async function runApply(flags: ApplyFlags): Promise<void> {
  const { dryRun = false } = flags;
  if (flags.exitCode && !dryRun) throw usageError("--exit-code needs --dry-run.");
  const resources = await readResources(flags.file);
  const warnings = warnOf(resources, flags);
  const session = await openSession(flags, !dryRun);
  const steps = await plan(session, resources, !dryRun);
  const differs = steps.some(({ action }) => action !== "none");

  if (dryRun) {
    if (flags.json) printReport(session, steps, true, warnings);
    else writeLines(steps.flatMap((step) => [lineOf(step, WOULD), ...diffLines(step.changes)]));
    if (flags.exitCode && differs) process.exitCode = EXIT.changesPending;
    return;
  }
  await confirmFinalSteps(session, steps);
  const done: Step[] = [];
  try {
    await carryOut(session, steps, done, warnings);
  } finally {
    if (flags.json) printReport(session, done, false, warnings);
  }
  if (differs && !flags.json) note(flags, `Correlation id: ${session.correlationId}`);
}
