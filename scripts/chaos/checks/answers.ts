// A kill may cost a retry. It may not cause a 500, a wrong refusal, a failed instance or another process's death.
import type { Kind, RunRecord, Victim } from "../record.js";
import type { Verdict } from "./verdict.js";

const VICTIMS: Victim[] = ["PostgreSQL", "replica", "operator", "agent"];
const SETBACKS = ["connection refused", "no answer", "unavailable", "rate_limited", "overloaded"];
const NO_ROOM = ["max_instances_per_project", "max_gpus_per_org"];

/** What the load's own races can lead to. */
const REFUSALS: Partial<Record<Kind, string[]>> = {
  create: [...NO_ROOM, "app_suspended"],
  label: ["invalid_state"],
  start: ["invalid_state", "max_gpus_per_org"],
  retry: ["invalid_state"],
  upgrade: ["operation_in_progress"],
  member: ["invalid_state", "operation_in_progress", "replica_bounds", "not_found", "max_gpus_per_org"],
  install: ["already_installed"],
  uninstall: ["not_installed", "app_has_instances"],
  callback: ["callback_failed"],
};

export function checkAnswers({ history, kills, incidents, events }: RunRecord, verdict: Verdict): void {
  for (const victim of VICTIMS) verdict.counter(`kills: ${victim}`)(kills.filter((each) => each === victim).length);
  const countDoubt = verdict.counter("operations with an attempt whose fate was unknown");
  for (const incident of incidents) verdict.find(incident);
  for (const { id, kind, outcome, refusal, setbacks, inDoubt } of history) {
    if (inDoubt) countDoubt();
    if (outcome === "unknown") verdict.find(`The ${kind} ${id} got no answer in ${setbacks.length} attempts.`);
    const odd = setbacks.find((setback) => !SETBACKS.includes(setback));
    if (odd) verdict.find(`The ${kind} ${id} failed with ${odd}.`);
    if (refusal && !REFUSALS[kind]?.includes(refusal)) verdict.find(`The ${kind} ${id} was refused with ${refusal}.`);
  }
  // Nothing kills a workload, so only a shut gate, or an operator that died in every attempt, can fail an instance.
  for (const { type, instanceId, payload } of events)
    if (type === "apps.instance.failed" && !/^The gate |^Gave up after .* lease lapsed/.test(payload.reason ?? ""))
      verdict.find(`The instance ${instanceId} failed: ${payload.reason}`);
}
