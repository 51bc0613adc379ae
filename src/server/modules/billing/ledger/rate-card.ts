// Every rate, indexed for pricing. Rates and their ends are only ever added, so a count tells whether a card is still the whole.
import { type Client, onlyRow, sql } from "../../../db/index.js";
import { priceBy, type PriceUsage } from "./pricing.js";

export interface RateCard {
  price: PriceUsage;
  /** When each rate takes effect, or ends. */
  changes: Date[];
  units: string[];
}

let cached: { edition: string; card: RateCard } | undefined;

export async function readRateCard(db: Client): Promise<RateCard> {
  // The latest id tells apart the databases of two servers in one process.
  const { edition } = await onlyRow<{ edition: string }>(
    db,
    sql`SELECT concat_ws(' ', (SELECT count(*) FROM rates), (SELECT count(*) FROM rate_ends),
      (SELECT id FROM rates ORDER BY seq DESC LIMIT 1)) AS edition`,
  );
  if (cached?.edition === edition) return cached.card;
  const rates = await db.rate.findMany({ orderBy: { seq: "asc" } });
  const ends = new Map((await db.rateEnd.findMany()).map((end) => [end.rate_id, end.effective_until]));
  const card = {
    price: priceBy(rates.map((rate) => ({ ...rate, from: +rate.effective_from, to: ends.get(rate.id)?.getTime() }))),
    changes: [...rates.map(({ effective_from }) => effective_from), ...ends.values()],
    units: [...new Set(rates.map(({ unit }) => unit))],
  };
  cached = { edition, card };
  return card;
}
