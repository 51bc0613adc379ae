import { raw } from "../../../db/index.js";

/**
 * SQL for whether central bills ledger entry `e`. It does if the usage was under no plan, and central's activation of the
 * app in the paying project held in that period, during the instance's life, and before the entry was posted. None of
 * that can change afterwards. An adjustment goes with the entry that it adjusts.
 */
export const BILLED_BY_CENTRAL = raw(`(e.subscription_id IS NULL AND EXISTS (
  SELECT FROM installation_spans span WHERE span.project_id = e.project_id AND span.app_slug = e.app_slug AND span.kind = 'central'
    AND span.started_at < (e.period || '-01')::date + interval '1 month'
    AND span.started_at <= coalesce((SELECT created_at FROM ledger_entries adjusted WHERE adjusted.id = e.adjusts_entry_id), e.created_at)
    AND (span.ended_at IS NULL OR span.ended_at > (e.period || '-01')::date)
    AND (SELECT span.ended_at <= created_at OR span.started_at > deleted_at FROM app_instances WHERE id = e.app_instance_id) IS NOT TRUE))`);
