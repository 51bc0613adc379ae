// What a ledger entry is made of. An invoice's lines are sums of parts.

/** Usage of one unit at one price. With no unit it is a share of another instance's cost, or was posted by 0.1.0. */
export interface Part {
  unit: string | null;
  price: string | null;
  per: number | null;
  /** The key of the plan whose price it is. */
  plan: string | null;
  /** In millionths of the unit. */
  quantity: bigint;
  minorUnits: bigint;
}

/** invoices/lines.ts reads these by their places too. */
export type StoredPart = [Part["unit"], Part["price"], Part["per"], Part["plan"], quantity: string, minorUnits: string];

export const wholePart = (minorUnits: bigint): Part => ({
  ...{ unit: null, price: null, per: null, plan: null },
  ...{ quantity: 0n, minorUnits },
});

export const storedParts = (parts: Part[]): StoredPart[] =>
  parts.map(({ unit, price, per, plan, quantity, minorUnits }) => [
    ...([unit, price, per, plan] as const),
    String(quantity),
    String(minorUnits),
  ]);

/** An adjustment has none stored, and nor has an entry of 0.1.0. */
export const partsOf = ({ parts, minor_units }: { parts: StoredPart[] | null; minor_units: string }): Part[] =>
  parts?.map(([unit, price, per, plan, quantity, minorUnits]) => ({
    ...{ unit, price, per, plan },
    ...{ quantity: BigInt(quantity), minorUnits: BigInt(minorUnits) },
  })) ?? [wholePart(BigInt(minor_units))];

export const negated = (part: Part): Part => ({ ...part, quantity: -part.quantity, minorUnits: -part.minorUnits });

/** One part for each unit and price, without those that come to nothing. */
export function sumParts(parts: Part[]): Part[] {
  const sums = new Map<string, Part>();
  for (const part of parts) {
    const key = `${part.unit} ${part.price} ${part.per} ${part.plan}`;
    const { quantity = 0n, minorUnits = 0n } = sums.get(key) ?? {};
    sums.set(key, { ...part, quantity: quantity + part.quantity, minorUnits: minorUnits + part.minorUnits });
  }
  return [...sums.values()].filter(({ quantity, minorUnits }) => quantity !== 0n || minorUnits !== 0n);
}
