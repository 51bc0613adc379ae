import { createHash } from "node:crypto";

/** What can be done depends on what has been, so choices are drawn as the life goes and not generated before it. */
export function newDice(seed) {
  let rolls = 0;
  const below = (bound) => createHash("sha256").update(`${seed} ${rolls++}`).digest().readUIntBE(0, 6) % bound;
  return {
    between: (min, max) => min + below(max - min + 1),
    pick: (items) => (items.length > 0 ? items[below(items.length)] : undefined),
    oneIn: (count) => below(count) === 0,
    shuffled: (items) =>
      items
        .map((item) => [below(2 ** 40), item])
        .sort(([a], [b]) => a - b)
        .map(([, item]) => item),
  };
}
