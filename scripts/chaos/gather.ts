// Waits for the system to come to rest, and collects what the API, the database, the disk and the kernel then say.
import { checkWorkloads } from "./checks/workloads.js";
import { Verdict } from "./checks/verdict.js";
import { standingOf } from "./load/purchases.js";
import type { Load } from "./load/start-load.js";
import type { RunRecord, Victim } from "./record.js";
import type { Cluster } from "./system/cluster.js";
import { readFeedEnds, readTables } from "./system/database.js";
import { findSecrets } from "./system/secrets.js";
import { findWorkloads } from "./system/workloads.js";
import { periodOf } from "./terms.js";
import { until } from "./until.js";

const SETTLE_SECONDS = 90;

export async function gather(cluster: Cluster, { history, followers }: Load, kills: Victim[]): Promise<RunRecord> {
  const { site, postgres, platform, central, tenants } = cluster;
  const { sealed, ...tables } = await readTables(postgres.url);
  const listings = platform.map(async ({ admin }) =>
    (await admin.instances.list().toArray()).map(({ id, status }) => ({ id, status })),
  );
  const purchases = tenants.map(async ({ projectId }) => ({
    projectId,
    central: central.account(projectId, "paid"),
    appyard: standingOf(await platform[0].project(projectId).installations.list()),
  }));
  const invoiced = tables.periods.map(async ({ period }) => {
    const { charges } = (await platform[0].admin.usage.getSummary({ period })).total;
    return { period, cents: charges.reduce((sum, { amount }) => sum + Number(amount.replace(".", "")), 0) };
  });
  const answers = await Promise.all([Promise.all(listings), Promise.all(purchases), Promise.all(invoiced)]);
  return {
    ...{ ...tables, history, followers, kills, incidents: site.incidents },
    ...{ listings: answers[0], purchases: answers[1], invoiced: answers[2] },
    ...{ workloads: findWorkloads(site), secrets: [...sealed, ...findSecrets(cluster)] },
  };
}

/** Teardowns and sweeps come in their own time. Whatever is still amiss after it is the checker's to report. */
function awaitOperators(cluster: Cluster): Promise<boolean> {
  const { site, postgres, central } = cluster;
  async function isAtRest(): Promise<boolean> {
    const undelivered = await central.deliverNotifications();
    const { instances, sealed } = await readTables(postgres.url, ["instances", "sealed"]);
    const verdict = new Verdict();
    checkWorkloads(
      { instances, workloads: findWorkloads(site), secrets: [...sealed, ...findSecrets(cluster)] },
      verdict,
    );
    return undelivered === 0 && verdict.findings.length === 0;
  }
  return until(isAtRest, { seconds: SETTLE_SECONDS, everyMs: 500, signal: site.signal });
}

/** The record of a system at rest: no event came while it was being gathered. */
export async function gatherAtRest(cluster: Cluster, load: Load, kills: Victim[], began: number): Promise<RunRecord> {
  const { site, postgres, platform } = cluster;
  const patience = { seconds: SETTLE_SECONDS, everyMs: 250, signal: site.signal };
  await awaitOperators(cluster);
  for (const period of new Set([began, Date.now()].map(periodOf))) {
    const signal = AbortSignal.any([site.signal, AbortSignal.timeout(SETTLE_SECONDS * 1000)]);
    await platform[0].admin.billing.post(period, { signal });
  }
  let record: RunRecord | undefined;
  const cameToRest = await until(async () => {
    const { count, last, isMoving } = await readFeedEnds(postgres.url);
    if (isMoving || load.followers.some(({ projectId = "platform", seen }) => seen.at(-1) !== last[projectId]))
      return false;
    record = await gather(cluster, load, kills);
    return (await readFeedEnds(postgres.url)).count === count;
  }, patience);
  if (!cameToRest) site.incidents.push(`The feeds and their followers did not come to rest in ${SETTLE_SECONDS} s.`);
  return cameToRest && record ? record : gather(cluster, load, kills);
}
