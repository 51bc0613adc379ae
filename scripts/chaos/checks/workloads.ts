// At rest, the processes on the machine are exactly the running instances' members, and no secret outlives its instance.
import type { InstanceRow, RunRecord } from "../record.js";
import { byId, groupBy } from "./group-by.js";
import type { Verdict } from "./verdict.js";

type Evidence = Pick<RunRecord, "instances" | "workloads" | "secrets">;

const servingOf = ({ status, members }: InstanceRow): string[] =>
  status === "running" ? members.filter(({ desired_state }) => desired_state === "running").map(({ id }) => id) : [];

export function checkWorkloads({ instances, workloads, secrets }: Evidence, verdict: Verdict): void {
  const countProcess = verdict.counter("processes matched to a member");
  const countGone = verdict.counter("deleted instances of apps that run");
  const countSecret = verdict.counter("holdings of secrets");
  const countDelivered = verdict.counter("processes with their provider's secret");
  const rows = byId(instances);
  const issued = new Map(secrets.filter(({ holder }) => holder === "provider").map((each) => [each.instanceId, each]));

  for (const { pid, instanceId, memberId, version, configMark, secret } of workloads) {
    const row = rows.get(instanceId);
    const what = `The process ${pid} of ${instanceId}`;
    countProcess();
    if (!row || !servingOf(row).includes(memberId))
      verdict.find(`${what} is no running member: the instance is ${row?.status ?? "unknown"}.`);
    else if (version !== row.version || configMark !== row.configMark)
      verdict.find(`${what} runs ${version} with ${configMark}, and not ${row.version} with ${row.configMark}.`);
    else if (row.app === "paid") {
      countDelivered();
      if (!secret || secret !== issued.get(instanceId)?.digest) verdict.find(`${what} lacks its provider's secret.`);
    }
  }

  const processes = groupBy(workloads, ({ memberId }) => memberId);
  for (const row of instances) {
    if (row.status === "deleted" && row.app !== "parked") countGone();
    if (row.isBusy) verdict.find(`The instance ${row.id} is ${row.status}, with work that no operator has finished.`);
    for (const member of servingOf(row)) {
      const { length } = processes.get(member) ?? [];
      if (length !== 1) verdict.find(`The member ${member} of the running ${row.id} has ${length} processes.`);
    }
  }

  for (const { holder, instanceId } of secrets) {
    const status = rows.get(instanceId)?.status ?? "unknown";
    countSecret();
    if (status === "deleted" || status === "unknown")
      verdict.find(`The ${holder} still holds a secret of the ${status} instance ${instanceId}.`);
  }
}
