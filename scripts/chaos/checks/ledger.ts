// Works out each instance's running time and its cost from the feed alone, and compares the meter and the ledger with that.
import type { EventRow, RunRecord } from "../record.js";
import { CENTS_PER_SECOND, type Unit, UNITS } from "../terms.js";
import { groupBy } from "./group-by.js";
import type { Verdict } from "./verdict.js";

type Spell = Omit<RunRecord["usage"][number], "instanceId">;

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

function spellsOf(events: EventRow[], gpusPerMember: number): Spell[] {
  const spells: Spell[] = [];
  let [isMetered, members, clock] = [false, 1, 0];
  let open: Spell[] = [];
  for (const { type, at, payload } of events) {
    // A running instance's health turns `unknown` when its stop is asked for, which is when its meter stops.
    if (type.startsWith("apps.instance."))
      isMetered = payload.status === "running" && (payload.health === "healthy" || payload.health === "unhealthy");
    if (type === "apps.member_operation.succeeded")
      members += Number(payload.operation === "add") - Number(payload.operation === "remove");
    const rates: Record<Unit, number> = { instance_seconds: 1, gpu_seconds: members * gpusPerMember };
    const wanted = isMetered ? UNITS.map((unit) => ({ unit, perSecond: rates[unit] })) : [];
    if (wanted.length === open.length && wanted.every(({ perSecond }, n) => perSecond === open[n]?.perSecond)) continue;
    // An event is dated by its transaction's start, which can be before that of the one that it waited for.
    clock = Math.max(clock, at);
    for (const spell of open) spell.to = clock;
    open = wanted.map((rate) => ({ ...rate, from: clock, to: null }));
    spells.push(...open);
  }
  return spells;
}

/** In thousandths of the unit. */
const amountOf = (spells: Spell[], unit: Unit, start: number, end: number): number =>
  sum(
    spells
      .filter((spell) => spell.unit === unit)
      .map(({ from, to, perSecond }) => Math.max(0, Math.min(to ?? end, end) - Math.max(from, start)) * perSecond),
  );

export function checkLedger(record: RunRecord, verdict: Verdict): void {
  const countBilled = verdict.counter("instances billed");
  const countEntries = verdict.counter("ledger entries");
  const counters = {
    instance_seconds: verdict.counter("instance-milliseconds"),
    gpu_seconds: verdict.counter("GPU-milliseconds"),
  };
  const [events, usage] = [groupBy(record.events, (e) => e.instanceId), groupBy(record.usage, (u) => u.instanceId)];
  for (const { period, postedThrough } of record.periods) {
    const start = Date.parse(`${period}-01T00:00:00Z`);
    const ledger = groupBy(record.ledger, (entry) => (entry.period === period ? entry.instanceId : null));
    let total = 0;
    for (const { id, gpusPerMember } of record.instances) {
      const spells = spellsOf(events.get(id) ?? [], gpusPerMember);
      const costs = UNITS.map((unit) => {
        const ran = amountOf(spells, unit, start, postedThrough);
        const metered = amountOf(usage.get(id) ?? [], unit, start, postedThrough);
        counters[unit](ran);
        if (ran !== metered) verdict.find(`${id} used ${ran / 1000} ${unit}, and was metered ${metered / 1000}.`);
        return ran * CENTS_PER_SECOND[unit];
      });
      const due = Math.floor((sum(costs) + 500) / 1000);
      const entries = ledger.get(id) ?? [];
      const charged = sum(entries.map(({ cents }) => cents));
      total += due;
      countEntries(entries.length);
      if (due > 0) countBilled();
      if (due !== charged) verdict.find(`${id} owes ${due} cents for ${period}, and the ledger has ${charged}.`);
    }
    const invoiced = record.invoiced.find((each) => each.period === period)?.cents;
    if (invoiced !== total) verdict.find(`${total} cents are owed for ${period}, and the API's total is ${invoiced}.`);
  }
}
