// The one way that a cost is shared, as a pure function: at each moment, by the weights of those who have a share then.
import { apportion } from "../../../../formats/money.js";
import type { Slice } from "./pricing.js";

export interface Share {
  payer: string;
  from: number;
  to: number;
  weight: number;
}

/** The proportions are worked out to this many more places than the costs have. The parts are exact whatever it is. */
const PRECISION = 10n ** 40n;

/** Splits `total`, which is what the slices cost. `owner` pays for the moments in which nobody has a share. */
export function splitCost(total: bigint, slices: Slice[], shares: Share[], owner: string): Map<string, bigint> {
  const changes = new Map<number, { density: bigint; weight: bigint }>();
  function span({ from, to }: { from: number; to: number }, what: "density" | "weight", by: bigint): void {
    for (const [time, sign] of [
      [from, 1n],
      [to, -1n],
    ] as const) {
      const change = changes.get(time) ?? { density: 0n, weight: 0n };
      change[what] += sign * by;
      changes.set(time, change);
    }
  }
  for (const slice of slices) span(slice, "density", (slice.density * PRECISION) / slice.per);
  for (const share of shares) span(share, "weight", BigInt(share.weight));

  // What one unit of weight has cost up to each time. A share's cost is then a difference, however many there are.
  const costPerWeight = new Map<number, bigint>();
  let [density, weight, running, unshared, last] = [0n, 0n, 0n, 0n, 0];
  for (const [time, change] of [...changes].sort(([a], [b]) => a - b)) {
    const cost = density * BigInt(time - last);
    if (weight > 0n) running += cost / weight;
    else unshared += cost;
    costPerWeight.set(time, running);
    [density, weight, last] = [density + change.density, weight + change.weight, time];
  }

  const costs = new Map([[owner, unshared]]);
  for (const { payer, from, to, weight } of shares) {
    const each = (costPerWeight.get(to) ?? 0n) - (costPerWeight.get(from) ?? 0n);
    costs.set(payer, (costs.get(payer) ?? 0n) + each * BigInt(weight));
  }
  const payers = [...costs.keys()].sort();
  const parts =
    total === 0n
      ? []
      : apportion(
          total,
          payers.map((payer) => costs.get(payer) ?? 0n),
        );
  return new Map(parts.map((part, at) => [payers[at] as string, part]));
}
