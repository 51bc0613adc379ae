// Turns charges into an invoice's lines. It is SQL, so that no invoice is ever whole in the server's memory.
import { UNIT_NAMES } from "../../../../formats/unit-names.js";
import { jsonb, sql } from "../../../db/index.js";

/** An entry's `parts` are the ledger's `StoredPart`s. With none, it is one part that has no unit. */
const SUMS = sql`
  SELECT c.invoice_id, c.period, c.project_id, c.app_slug, c.app_instance_id, c.source_instance_id <> c.app_instance_id AS is_served,
    CASE WHEN c.kind = 'adjustment' THEN c.id END AS adjustment_id, c.reason,
    part ->> 0 AS unit, part ->> 1 AS unit_price, (part ->> 2)::int AS per, part ->> 3 AS plan,
    bool_and(c.kind = 'correction') AS is_correction, coalesce(sum((part ->> 4)::numeric), 0) AS quantity,
    sum(coalesce((part ->> 5)::numeric, c.minor_units)) AS amount, false AS is_fee
  FROM taken c LEFT JOIN LATERAL jsonb_array_elements(c.parts) part ON true
  WHERE c.plan_id IS NULL GROUP BY 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12
  UNION ALL
  SELECT c.invoice_id, c.period, c.project_id, c.app_slug, NULL, NULL, NULL, NULL, 'months', p.monthly_fee, 1, p.key,
    bool_and(c.kind = 'correction'),
    round(sum(c.milliseconds) * 1000 / extract(epoch FROM (c.period || '-01')::date + interval '1 month' - (c.period || '-01')::date)),
    sum(c.minor_units), true
  FROM taken c JOIN plans p ON p.id = c.plan_id GROUP BY 1, 2, 3, 4, p.id, c.subscription_id`;

/**
 * An instance's name is its own project's to see, and the others know a shared runtime by the name that their org gave
 * it. A platform service is another org's instance, so its share is named for the instance that it served.
 */
const NAMED = sql`
  SELECT s.*, runtime.display_name AS runtime_name,
    CASE WHEN s.is_fee THEN 'fee' WHEN s.adjustment_id IS NOT NULL THEN 'adjustment'
      WHEN s.unit IS NULL AND (s.is_served OR runtime.display_name IS NOT NULL) THEN 'share' ELSE 'usage' END AS kind,
    (SELECT display_name FROM projects WHERE id = s.project_id) AS project_name,
    (SELECT display_name FROM app_catalog WHERE slug = s.app_slug) AS app_name,
    (SELECT display_name FROM plans WHERE app_slug = s.app_slug AND key = s.plan) AS plan_name,
    coalesce((SELECT display_name FROM app_instances WHERE id = s.app_instance_id AND project_id = s.project_id),
      runtime.display_name) AS instance_name
  FROM (${SUMS}) s LEFT JOIN LATERAL (
    SELECT r.display_name FROM shared_runtimes r JOIN projects p ON p.id = s.project_id AND p.org_id = r.org_id
    WHERE s.unit IS NULL AND r.app_instance_id = s.app_instance_id LIMIT 1) runtime ON true
  WHERE s.amount <> 0 OR s.quantity <> 0 OFFSET 0`;

const DESCRIPTION = sql`CASE WHEN is_correction THEN 'Correction for ' || period || ': ' ELSE '' END || CASE
  WHEN kind = 'fee' THEN 'Monthly fee of ' || plan_name
  WHEN kind = 'adjustment' THEN concat('Adjustment for ', period, ': ', reason)
  WHEN kind = 'share' AND is_served THEN 'Share of the platform''s service'
  WHEN kind = 'share' THEN 'Share of the shared runtime ' || runtime_name
  WHEN unit IS NULL THEN 'Usage'
  ELSE coalesce(${jsonb(Object.fromEntries(UNIT_NAMES))} ->> unit, 'Usage of ' || unit) || CASE
    WHEN plan IS NULL THEN '' WHEN unit_price::numeric = 0 THEN ', included in ' || plan_name ELSE ' on ' || plan_name END END`;

/** Part of a statement whose `taken` holds charges, each with its `invoice_id`. Returns each line's `invoice_id` and `amount`. */
export const INSERT_LINES = sql`
  INSERT INTO invoice_lines (invoice_id, position, kind, period, description, project_id, project_name, app_slug, app_name,
    app_instance_id, instance_name, plan, unit, quantity, unit_price, per, amount)
  SELECT invoice_id,
    row_number() OVER (PARTITION BY invoice_id ORDER BY project_name, project_id, app_slug, period, kind <> 'fee',
      instance_name, app_instance_id, kind = 'adjustment', unit, plan, unit_price::numeric <> 0, unit_price::numeric DESC, amount DESC),
    kind, period, ${DESCRIPTION}, project_id, project_name, app_slug, app_name,
    app_instance_id, instance_name, plan, unit, CASE WHEN unit IS NOT NULL THEN quantity END, unit_price, per, amount
  FROM (${NAMED}) line
  RETURNING invoice_id, amount`;
