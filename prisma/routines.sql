-- Generated from prisma/migrations by `npm run generate`. Do not edit.
-- The functions and triggers of a migrated database. To change one, copy it to a new migration as CREATE OR REPLACE.

-- From 20270102120200_off_boarding
-- The gravest hold on a project, or null. Leaving comes first, since lifting another would then change nothing. Next are
-- suspensions, and then those that its tenant cannot lift.
CREATE OR REPLACE FUNCTION hold_on(org uuid, project uuid) RETURNS jsonb LANGUAGE plpgsql STABLE AS $$
BEGIN
  RETURN (SELECT jsonb_build_object('cause', "cause", 'reason', "reason") FROM "billing_holds"
    WHERE coalesce("project_id", "org_id") IN (org, project) AND "lifted_at" IS NULL
    ORDER BY array_position('{off_boarding,suspension,unpaid,spending_limit,prepaid_balance,budget}', "cause"), "project_id" NULLS FIRST LIMIT 1);
END $$;

-- From 20270102120100_sign_up
-- An entry's details, less those that can name a person.
CREATE FUNCTION impersonal(details jsonb) RETURNS jsonb LANGUAGE sql IMMUTABLE
  RETURN details - '{display_name,email,subject,previous_subject}'::text[];

-- From 20261225050000_usage
-- The meter runs while an instance is running, nobody has asked for that to end, and its operator is heard from.
CREATE FUNCTION is_metered(status text, operation_kind text, health_status text) RETURNS boolean LANGUAGE sql IMMUTABLE
  RETURN status = 'running' AND operation_kind <> 'stop' AND health_status <> 'stale';

-- From 20270102090200_budgets
-- An interval that begins as another of the project's ends is a change of its weight, which a hold allows.
CREATE FUNCTION is_new_attachment(runtime uuid, project uuid, began timestamptz) RETURNS boolean LANGUAGE sql VOLATILE
  RETURN NOT EXISTS (SELECT FROM "shared_runtime_attachments"
    WHERE "shared_runtime_id" = runtime AND "project_id" = project AND "detached_at" = began);

-- From 20270101080000_placement
-- A server of 0.1.0 knows nothing of grants. This has its requests ask for their GPUs and its reports give them back, and refuses
-- its claim of work that has none for an operator with a limit. It changes nothing that a later server writes.
CREATE FUNCTION keep_grants() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF NEW."claims" > OLD."claims" AND NEW."queue_lane" IS NOT NULL THEN
    IF EXISTS (SELECT FROM "operators" o JOIN "service_accounts" s ON o."id" = coalesce(s."fleet_operator_id", s."id")
      WHERE s."id" = NEW."operator_service_account_id" AND o."capacity" IS NOT NULL) THEN
      RAISE EXCEPTION 'A server of 0.1.0 cannot give GPUs to an operator that has a limit.' USING ERRCODE = 'cannot_connect_now';
    END IF;
    NEW."granted_gpus" := NEW."total_gpus" + NEW."reserved_gpus";
  ELSIF NEW."status" IN ('failed', 'stopped', 'deleted') AND NEW."relocation" -> 'move' IS NULL
    OR NEW."claims" = 0 AND NEW."operator_service_account_id" IS NULL THEN
    NEW."granted_gpus" := NULL;
  ELSIF NEW."work_due_at" IS NULL AND NEW."granted_gpus" > NEW."total_gpus" THEN
    NEW."granted_gpus" := NEW."total_gpus";
  END IF;
  IF NEW."operation_state" <> 'pending' OR NEW."operation_attempts" > 0
    OR NEW."operation_kind" NOT IN ('deploy', 'start', 'upgrade', 'rollback', 'member') THEN
    NEW."asked_at" := NULL;
    NEW."queue_lane" := NULL;
  ELSIF NEW."queue_lane" IS NULL THEN
    NEW."granted_gpus" := coalesce(NEW."granted_gpus", CASE WHEN NEW."status" = 'running' THEN NEW."total_gpus" END);
    IF NEW."total_gpus" + NEW."reserved_gpus" > coalesce(NEW."granted_gpus", 0) THEN
      -- Any text will do for a lane of one.
      NEW."queue_lane" := NEW."id";
      NEW."asked_at" := NEW."work_due_at";
    END IF;
  END IF;
  RETURN NEW;
END $$;

-- From 20270102090000_plans
-- The history of an installation outlives its row, whichever release's server changes that.
CREATE FUNCTION keep_installation_spans() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF TG_OP = 'UPDATE' AND NEW."activated_at" IS NOT NULL AND NEW."billed_by" IS NULL THEN
    NEW."billed_by" := presumed_biller(NEW);
    IF (SELECT "plans_since" IS NOT NULL FROM "app_catalog" WHERE "slug" = NEW."app_id") THEN
      RAISE EXCEPTION 'A server of 0.1.0 cannot activate an app with plans.' USING ERRCODE = 'cannot_connect_now';
    END IF;
  END IF;
  IF TG_OP = 'DELETE' AND EXISTS (SELECT FROM "plan_subscriptions"
      WHERE "project_id" = OLD."project_id" AND "app_slug" = OLD."app_id" AND "ended_at" IS NULL) THEN
    RAISE EXCEPTION 'A server of 0.1.0 cannot end a subscription.' USING ERRCODE = 'cannot_connect_now';
  END IF;
  UPDATE "installation_spans" SET "ended_at" = greatest(now(), "started_at")
  WHERE "project_id" = OLD."project_id" AND "app_slug" = OLD."app_id" AND "ended_at" IS NULL
    AND (TG_OP = 'DELETE' OR "kind" = 'suspension' AND NEW."suspended_at" IS NULL);
  IF TG_OP = 'DELETE' THEN
    RETURN OLD;
  END IF;
  INSERT INTO "installation_spans" ("kind", "project_id", "app_slug", "started_at")
  SELECT span.kind, NEW."project_id", NEW."app_id", now() FROM (VALUES
    ('central', NEW."billed_by" = 'central' AND OLD."billed_by" IS DISTINCT FROM 'central'),
    ('suspension', NEW."suspended_at" IS NOT NULL AND OLD."suspended_at" IS NULL)) span (kind, begins)
  WHERE span.begins;
  RETURN NEW;
END $$;

-- From 20261229223000_operations
-- It is a trigger so that the history is whole while a server of 0.1.0, which writes no record, still runs.
CREATE FUNCTION keep_operations() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
  is_finished boolean := OLD."operation_state" IN ('succeeded', 'failed');
  is_given_up boolean;
BEGIN
  IF NEW."operation_record" -> 'id' IS NOT DISTINCT FROM OLD."operation_record" -> 'id' THEN
    NEW."operation_record" := jsonb_build_object('id', coalesce(NEW."member_operation_id", gen_random_uuid()),
      'revision', NEW."revision", 'requested_at', NEW."updated_at",
      'cause', CASE WHEN NEW."operation_kind" = 'restore' THEN NEW."operation_reason" END);
  END IF;
  is_given_up := NOT is_finished AND NEW."operation_kind" = 'restore' AND NOT NEW."operation_record" ? 'requested_kind';
  INSERT INTO "app_instance_operations" ("app_instance_id", "revision", "kind", "state", "attempts", "reason", "correlation_id", "record")
  VALUES (OLD."id", coalesce((OLD."operation_record" ->> 'revision')::integer, 1), OLD."operation_kind",
    CASE WHEN is_finished THEN OLD."operation_state" WHEN is_given_up THEN 'failed' ELSE 'overtaken' END, OLD."operation_attempts",
    CASE WHEN is_given_up THEN NEW."operation_reason" ELSE OLD."operation_reason" END, OLD."operation_correlation_id",
    coalesce(OLD."operation_record", '{}') || CASE WHEN is_finished THEN '{}' ELSE jsonb_build_object('finished_at', NEW."updated_at") END);
  RETURN NEW;
END $$;

-- From 20261225020000_artifacts
CREATE OR REPLACE FUNCTION keep_totals() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
  more_instances integer := (NEW."status" <> 'deleted')::integer - coalesce((OLD."status" <> 'deleted')::integer, 0);
  more_gpus integer := NEW."holds_gpus"::integer * (NEW."total_gpus" + NEW."reserved_gpus")
    - coalesce(OLD."holds_gpus"::integer * (OLD."total_gpus" + OLD."reserved_gpus"), 0);
BEGIN
  IF more_instances <> 0 THEN
    UPDATE "app_instance_totals" SET "instances" = "instances" + more_instances
      WHERE "project_id" = NEW."project_id" AND "app_id" = NEW."app_id";
  END IF;
  IF more_gpus <> 0 THEN
    UPDATE "org_gpu_totals" SET "gpus" = "gpus" + more_gpus WHERE "org_id" = NEW."org_id";
  END IF;
  RETURN NULL;
END $$;

-- From 20261225050000_usage
CREATE FUNCTION keep_usage() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
  running integer := is_metered(NEW."status", NEW."operation_kind", NEW."health_status")::integer;
  -- A transaction that began earlier can get the instance's lock later. Time must not go back with it.
  moment timestamptz := greatest(NEW."updated_at", (SELECT max(coalesce("ended_at", "started_at")) FROM "usage_records"
    WHERE "app_instance_id" = NEW."id" AND "report_id" IS NULL));
BEGIN
  UPDATE "usage_records" SET "ended_at" = moment WHERE "app_instance_id" = NEW."id" AND "ended_at" IS NULL
    AND "per_second" <> running * CASE "unit" WHEN 'gpu_seconds' THEN NEW."total_gpus" ELSE 1 END;
  INSERT INTO "usage_records" ("org_id", "project_id", "app_instance_id", "app_slug", "operating_mode",
    "control_plane_scope", "runtime_backend", "correlation_id", "sku", "unit", "per_second", "started_at")
  SELECT NEW."org_id", NEW."project_id", NEW."id", a."slug", NEW."operating_mode", NEW."control_plane_scope",
    v."runtime_backend", NEW."operation_correlation_id", NEW."sku", meter.unit, meter.per_second, moment
  FROM (VALUES ('instance_seconds', running), ('gpu_seconds', running * NEW."total_gpus")) meter (unit, per_second),
    "app_catalog" a, "app_versions" v
  WHERE meter.per_second > 0 AND a."id" = NEW."app_id" AND v."id" = NEW."app_version_id"
  ON CONFLICT ("app_instance_id", "unit") WHERE "ended_at" IS NULL DO NOTHING;
  RETURN NULL;
END $$;

-- From 20270102090200_budgets
-- The same, and the org's holds stay as they are until the transaction ends. Being volatile, it sees a hold that was
-- committed while it waited, which the statement that calls it would not.
CREATE FUNCTION locked_hold_on(org uuid, project uuid) RETURNS jsonb LANGUAGE plpgsql VOLATILE AS $$
DECLARE
  hold jsonb;
BEGIN
  PERFORM pg_advisory_xact_lock_shared(hashtextextended('holds ' || org, 0));
  SELECT hold_on(org, project) INTO hold;
  RETURN hold;
END $$;

-- From 20261224000000_init
-- A create locks its totals to check the quotas, so they must exist before the first instance does.
CREATE FUNCTION open_totals() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  INSERT INTO "app_instance_totals" ("project_id", "app_id") VALUES (NEW."project_id", NEW."app_id") ON CONFLICT DO NOTHING;
  INSERT INTO "org_gpu_totals" ("org_id") VALUES (NEW."org_id") ON CONFLICT DO NOTHING;
  RETURN NULL;
END $$;

-- From 20270102090000_plans
-- A server of 0.1.0 does not record who agreed to an activation. It was central if the app is a paid one, or if central
-- has numbered a message about it.
CREATE FUNCTION presumed_biller(installation "engine_installed_apps") RETURNS text LANGUAGE sql STABLE
  RETURN CASE WHEN NOT installation."activated_by_platform" AND (
    (SELECT "requires_activation" FROM "app_catalog" WHERE "slug" = installation."app_id")
    OR EXISTS (SELECT FROM "central_sequences" s
      WHERE s."project_id" = installation."project_id" AND s."app_id" = installation."app_id" AND s."heard" > 0))
    THEN 'central' ELSE 'platform' END;

-- From 20261224000000_init
CREATE FUNCTION raise_rules_revision() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  UPDATE "rules_revision" SET "revision" = ("revision" + 1) % 2000000000;
  RETURN NULL;
END $$;

-- From 20261224000000_init
CREATE FUNCTION refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  RAISE EXCEPTION '% does not allow this %', TG_TABLE_NAME, TG_OP USING ERRCODE = 'restrict_violation';
END $$;

-- From 20270102090100_invoices
-- An invoice's lines and charges are written before it is. Afterwards none is added, and only a void one loses its charges.
CREATE FUNCTION refuse_change_of_issued() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF EXISTS (SELECT FROM (SELECT DISTINCT "invoice_id" FROM changed) c
      WHERE (SELECT TG_OP = 'INSERT' OR "status" <> 'void' FROM "invoices" WHERE "id" = c."invoice_id")) THEN
    RAISE EXCEPTION '% does not allow this %', TG_TABLE_NAME, TG_OP USING ERRCODE = 'restrict_violation';
  END IF;
  RETURN NULL;
END $$;

-- From 20270102120100_sign_up
-- A server of 0.1.0 would make a new user of a disabled one's token, or issue them a key.
CREATE FUNCTION refuse_disabled_user() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
  is_disabled boolean;
BEGIN
  IF TG_TABLE_NAME = 'users' THEN
    is_disabled := EXISTS (SELECT FROM "users" WHERE "issuer" = NEW."issuer" AND "subject" = subject_digest(NEW."subject"));
  ELSE
    is_disabled := (SELECT "disabled_at" IS NOT NULL FROM "users" WHERE "id" = NEW."user_id");
  END IF;
  IF is_disabled THEN
    RAISE EXCEPTION 'A server of 0.1.0 cannot let a disabled user in.' USING ERRCODE = 'cannot_connect_now';
  END IF;
  RETURN NULL;
END $$;

-- From 20270102090000_plans
-- A server of 0.1.0 counts no steps. Its posting would take back what plans charge, and charge by rates that have ended.
CREATE FUNCTION refuse_earlier_posting() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF EXISTS (SELECT FROM "plan_terms") OR EXISTS (SELECT FROM "rate_ends") OR EXISTS (SELECT FROM "early_postings") THEN
    RAISE EXCEPTION 'A server of 0.1.0 cannot post to this ledger.' USING ERRCODE = 'cannot_connect_now';
  END IF;
  RETURN NEW;
END $$;

-- From 20261231090200_links
-- A server of 0.1.0 would take a preview for the default version, and ask for no links. It answers 503 to this state, so its client tries again.
CREATE OR REPLACE FUNCTION refuse_earlier_server() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF (SELECT "preview" OR "manifest" ? 'uses' FROM "app_versions" WHERE "id" = NEW."app_version_id") THEN
    RAISE EXCEPTION 'A server of 0.1.0 cannot create an instance of a preview, or one with links.' USING ERRCODE = 'cannot_connect_now';
  END IF;
  RETURN NEW;
END $$;

-- From 20270102090200_budgets
-- A server of 0.1.0 knows no holds, and would not refuse what is priced in another currency than a limit.
CREATE FUNCTION refuse_unchecked_cost() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF locked_hold_on(NEW."org_id", NEW."project_id") IS NOT NULL OR TG_NARGS > 0 AND (
    EXISTS (SELECT FROM "budgets" WHERE "place_id" IN (NEW."org_id", NEW."project_id") AND "enforce")
    OR EXISTS (SELECT FROM "billing_accounts" WHERE "org_id" = NEW."org_id" AND ("spending_limit" IS NOT NULL OR "prepaid_since" IS NOT NULL))) THEN
    RAISE EXCEPTION 'A server of 0.1.0 cannot add cost under a hold or a limit on spending.' USING ERRCODE = 'cannot_connect_now';
  END IF;
  RETURN NEW;
END $$;

-- From 20261231082000_protection_and_expiry
-- A server of 0.1.0 knows nothing of what guards an instance. It answers 503 to this state, so its client tries again.
CREATE FUNCTION refuse_unguarded_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  RAISE EXCEPTION 'A server of 0.1.0 cannot make this change to a guarded instance.' USING ERRCODE = 'cannot_connect_now';
END $$;

-- From 20261231080200_unknown_ends
-- A server of 0.1.0 would take a restart for an upgrade, and fail an instance whose action failed. It writes no record, which
-- is how it is told apart. Its caller tries again, on another server.
CREATE FUNCTION refuse_unknown_end() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  RAISE EXCEPTION 'A server of 0.1.0 cannot end a kind of operation that it does not know.' USING ERRCODE = 'cannot_connect_now';
END $$;

-- From 20261231080000_operator_features
-- A server of 0.1.0 knows no features, and would hand such work to any operator. Its caller tries again, on another server.
CREATE FUNCTION refuse_unknown_work() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  RAISE EXCEPTION 'A server of 0.1.0 cannot hand over work that needs an optional feature.' USING ERRCODE = 'cannot_connect_now';
END $$;

-- From 20270102090000_plans
-- A server of 0.1.0 knows neither that an app with plans needs a subscription, nor a plan's limits.
CREATE FUNCTION refuse_unplanned_instance() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF (SELECT "plans_since" IS NOT NULL FROM "app_catalog" WHERE "id" = NEW."app_id") THEN
    RAISE EXCEPTION 'A server of 0.1.0 cannot create an instance of an app with plans.' USING ERRCODE = 'cannot_connect_now';
  END IF;
  RETURN NEW;
END $$;

-- From 20270102120200_off_boarding
-- A server of 0.1.0 would archive an org that still owes, and an archived org is not charged.
CREATE FUNCTION refuse_unsettled_archive() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF current_setting('appyard.checks_debts', true) IS DISTINCT FROM 'on' AND EXISTS (SELECT FROM "stripe_links") THEN
    RAISE EXCEPTION 'A server of 0.1.0 cannot archive an org where Stripe collects.' USING ERRCODE = 'cannot_connect_now';
  END IF;
  RETURN NEW;
END $$;

-- From 20270102120100_sign_up
-- A server of 0.1.0 does not know that an org which signed itself up may run only what is sold to it.
CREATE FUNCTION refuse_unsold_instance() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF (SELECT "signed_up_by_user_id" IS NOT NULL FROM "organizations" WHERE "id" = NEW."org_id") THEN
    RAISE EXCEPTION 'A server of 0.1.0 cannot create an instance in an org that signed itself up.' USING ERRCODE = 'cannot_connect_now';
  END IF;
  RETURN NEW;
END $$;

-- From 20261231090000_backups
-- A server of 0.1.0 writes no record of an operation, and would delete or upgrade with no backup. Its caller tries again, on another server.
CREATE FUNCTION refuse_without_backup() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  RAISE EXCEPTION 'A server of 0.1.0 cannot begin an operation on an instance that has backups.' USING ERRCODE = 'cannot_connect_now';
END $$;

-- From 20270102120100_sign_up
-- A disabled user has this in place of their subject, so that no server finds them by a token, not even one of 0.1.0.
CREATE FUNCTION subject_digest(subject text) RETURNS text LANGUAGE sql STABLE
  RETURN 'sha256:' || encode(sha256(convert_to(subject, 'UTF8')), 'hex');

-- From 20270101083000_rollouts
-- A server of 0.1.0 would pass over times and windows. It advances what has a `due_at`, so none is left one.
CREATE FUNCTION take_over_fleet_upgrade() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  NEW."next_step_at" := NEW."due_at";
  NEW."due_at" := NULL;
  RETURN NEW;
END $$;

-- From 20270102120100_sign_up
CREATE TRIGGER "disabled_user_refused" AFTER INSERT ON "api_keys" FOR EACH ROW
  WHEN (NEW."user_id" IS NOT NULL) EXECUTE FUNCTION refuse_disabled_user();

-- From 20261225020000_artifacts
CREATE TRIGGER "source_is_immutable" BEFORE UPDATE OF "artifact_kind", "uri", "digest" ON "app_artifacts"
  FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();

-- From 20261224000000_init
CREATE CONSTRAINT TRIGGER "rules_changed" AFTER INSERT OR UPDATE OR DELETE ON "app_catalog"
  INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION raise_rules_revision();

-- From 20270102090000_plans
CREATE TRIGGER "app_with_plans_refused" BEFORE INSERT ON "app_instances" FOR EACH ROW
  WHEN (NEW."operation_record" IS NULL) EXECUTE FUNCTION refuse_unplanned_instance();

-- From 20261231090000_backups
CREATE TRIGGER "backups_not_skipped" BEFORE UPDATE OF "operation_kind" ON "app_instances" FOR EACH ROW
  WHEN ((OLD."backup_state" IS NOT NULL OR OLD."backup_policy" IS NOT NULL AND OLD."features" @> '"backups"')
    AND NEW."operation_record" IS NOT DISTINCT FROM OLD."operation_record"
    AND (NEW."operation_kind" <> OLD."operation_kind"
      OR OLD."operation_state" IN ('succeeded', 'failed') AND NEW."operation_state" NOT IN ('succeeded', 'failed')))
  EXECUTE FUNCTION refuse_without_backup();

-- From 20261231082000_protection_and_expiry
CREATE TRIGGER "deletion_refused" BEFORE UPDATE OF "operation_kind" ON "app_instances" FOR EACH ROW
  WHEN (NEW."deletion_protection" AND NEW."operation_kind" = 'delete') EXECUTE FUNCTION refuse_unguarded_change();

-- From 20261229223000_operations
CREATE TRIGGER "earlier_server_refused" BEFORE INSERT ON "app_instances" FOR EACH ROW
  WHEN (NEW."operation_record" IS NULL) EXECUTE FUNCTION refuse_earlier_server();

-- From 20270101080000_placement
CREATE TRIGGER "grants_kept" BEFORE INSERT OR UPDATE OF "operation_state" ON "app_instances" FOR EACH ROW
  WHEN (NEW."total_gpus" + NEW."reserved_gpus" > 0 OR NEW."granted_gpus" > 0 OR NEW."asked_at" IS NOT NULL)
  EXECUTE FUNCTION keep_grants();

-- From 20270102090200_budgets
CREATE TRIGGER "limited_create_refused" BEFORE INSERT ON "app_instances" FOR EACH ROW
  WHEN (NEW."operation_record" IS NULL) EXECUTE FUNCTION refuse_unchecked_cost('or a limit');

-- From 20270102090200_budgets
-- A server of 0.1.0 begins an operation without a new record. This trigger's name has it run before one is filled in.
CREATE TRIGGER "limited_start_refused" BEFORE UPDATE OF "operation_kind" ON "app_instances" FOR EACH ROW
  WHEN (NEW."operation_kind" IN ('deploy', 'start')
    AND (NEW."operation_kind" <> OLD."operation_kind" OR OLD."operation_state" IN ('succeeded', 'failed') AND NEW."operation_state" NOT IN ('succeeded', 'failed'))
    AND NEW."operation_record" -> 'id' IS NOT DISTINCT FROM OLD."operation_record" -> 'id')
  EXECUTE FUNCTION refuse_unchecked_cost('or a limit');

-- From 20261231090200_links
-- A server of 0.1.0 begins an operation without a new record. This trigger's name has it run before one is filled in.
CREATE TRIGGER "linked_change_refused" BEFORE UPDATE OF "operation_kind" ON "app_instances" FOR EACH ROW
  WHEN (NEW."linked_revision" IS NOT NULL AND NEW."operation_kind" IN ('delete', 'upgrade', 'rollback')
    AND (NEW."operation_kind" <> OLD."operation_kind" OR OLD."work_due_at" IS NULL AND NEW."work_due_at" IS NOT NULL)
    AND NEW."operation_record" -> 'id' IS NOT DISTINCT FROM OLD."operation_record" -> 'id')
  EXECUTE FUNCTION refuse_unguarded_change();

-- From 20270101080000_placement
-- A server of 0.1.0 writes no record of an operation or of its end. It would leave the instance in the queue, or amid a move.
-- This trigger's name has it run before a record is filled in.
CREATE TRIGGER "moving_change_refused" BEFORE UPDATE OF "operation_kind" ON "app_instances" FOR EACH ROW
  WHEN ((OLD."queue_until" IS NOT NULL OR OLD."relocation" ? 'move')
    AND NEW."operation_record" -> 'id' IS NOT DISTINCT FROM OLD."operation_record" -> 'id'
    AND (NEW."operation_kind" <> OLD."operation_kind"
      OR NEW."operation_state" IN ('succeeded', 'failed') AND NOT NEW."operation_record" ? 'finished_at'))
  EXECUTE FUNCTION refuse_unguarded_change();

-- From 20261229223000_operations
CREATE TRIGGER "operations_kept" BEFORE UPDATE OF "operation_kind" ON "app_instances" FOR EACH ROW
  WHEN (NEW."operation_kind" <> OLD."operation_kind"
    OR OLD."operation_state" IN ('succeeded', 'failed') AND NEW."operation_state" NOT IN ('succeeded', 'failed'))
  EXECUTE FUNCTION keep_operations();

-- From 20270102120100_sign_up
CREATE TRIGGER "signed_up_org_refused" BEFORE INSERT ON "app_instances" FOR EACH ROW
  WHEN (NEW."operation_record" IS NULL) EXECUTE FUNCTION refuse_unsold_instance();

-- From 20261225020000_artifacts
CREATE OR REPLACE TRIGGER "totals_kept"
  AFTER INSERT OR UPDATE OF "status", "total_gpus", "reserved_gpus", "holds_gpus" ON "app_instances"
  FOR EACH ROW EXECUTE FUNCTION keep_totals();

-- From 20261231080200_unknown_ends
CREATE TRIGGER "unknown_end_refused" BEFORE UPDATE OF "operation_state" ON "app_instances" FOR EACH ROW
  WHEN (OLD."required_features" IS NOT NULL AND OLD."work_due_at" IS NOT NULL AND NEW."work_due_at" IS NULL
    AND NEW."operation_kind" NOT IN ('deploy', 'start', 'stop', 'delete', 'upgrade', 'rollback', 'member', 'restore')
    AND NOT NEW."operation_record" ? 'finished_at')
  EXECUTE FUNCTION refuse_unknown_end();

-- From 20261231080000_operator_features
CREATE TRIGGER "unknown_work_refused" BEFORE UPDATE OF "lease_id" ON "app_instances" FOR EACH ROW
  WHEN (NEW."required_features" IS NOT NULL AND NEW."claims" > OLD."claims"
    AND NOT NEW."required_features" <@ coalesce(NEW."features", '[]'))
  EXECUTE FUNCTION refuse_unknown_work();

-- From 20261225050000_usage
CREATE TRIGGER "usage_kept" AFTER UPDATE ON "app_instances" FOR EACH ROW
  WHEN (is_metered(OLD."status", OLD."operation_kind", OLD."health_status")::integer * (OLD."total_gpus" + 1)
    <> is_metered(NEW."status", NEW."operation_kind", NEW."health_status")::integer * (NEW."total_gpus" + 1))
  EXECUTE FUNCTION keep_usage();

-- From 20261224000000_init
CREATE CONSTRAINT TRIGGER "rules_changed" AFTER INSERT OR UPDATE OR DELETE ON "app_versions"
  INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION raise_rules_revision();

-- From 20261225080000_schema_order
CREATE TRIGGER "version_is_immutable"
  BEFORE UPDATE OF "app_id", "version", "runtime_backend", "manifest", "config_schema" ON "app_versions"
  FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();

-- From 20270102120100_sign_up
CREATE OR REPLACE TRIGGER "audit_is_append_only" BEFORE UPDATE OF "seq", "id", "occurred_at", "operation", "outcome", "actor_type",
    "actor_id", "org_id", "project_id", "target_type", "target_id", "correlation_id", "traceparent" OR DELETE OR TRUNCATE ON "audit_entries"
  FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();

-- From 20270102120100_sign_up
-- The one change that an entry allows is that of an erasure.
CREATE TRIGGER "audit_only_forgets" BEFORE UPDATE OF "details" ON "audit_entries" FOR EACH ROW
  WHEN (OLD."target_type" NOT IN ('user', 'invitation', 'api_key') OR NEW."details" <> impersonal(OLD."details"))
  EXECUTE FUNCTION refuse_change();

-- From 20270102090200_budgets
CREATE CONSTRAINT TRIGGER "rules_changed" AFTER UPDATE OF "currency", "spending_limit", "prepaid_since" ON "billing_accounts"
  INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION raise_rules_revision();

-- From 20270102090000_plans
CREATE TRIGGER "earlier_posting_refused" BEFORE UPDATE OF "run_until", "run_after" ON "billing_periods" FOR EACH ROW
  WHEN (NEW."steps" = OLD."steps") EXECUTE FUNCTION refuse_earlier_posting();

-- From 20270102090200_budgets
-- A create's check of currencies is cached under the rules' revision.
CREATE CONSTRAINT TRIGGER "rules_changed" AFTER INSERT OR UPDATE OF "currency", "enforce" OR DELETE ON "budgets"
  INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION raise_rules_revision();

-- From 20270102090000_plans
CREATE TRIGGER "spans_kept" BEFORE UPDATE OF "activated_at", "billed_by", "suspended_at" OR DELETE ON "engine_installed_apps"
  FOR EACH ROW EXECUTE FUNCTION keep_installation_spans();

-- From 20270101083000_rollouts
CREATE TRIGGER "taken_over" BEFORE INSERT OR UPDATE OF "due_at" ON "fleet_upgrades" FOR EACH ROW
  WHEN (NEW."due_at" IS NOT NULL) EXECUTE FUNCTION take_over_fleet_upgrade();

-- From 20270102090100_invoices
CREATE TRIGGER "lines_are_immutable" BEFORE UPDATE OR DELETE OR TRUNCATE ON "invoice_lines"
  FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();

-- From 20270102090100_invoices
CREATE TRIGGER "no_line_is_added" AFTER INSERT ON "invoice_lines" REFERENCING NEW TABLE AS changed
  FOR EACH STATEMENT EXECUTE FUNCTION refuse_change_of_issued();

-- From 20270102090100_invoices
CREATE TRIGGER "charges_stay" BEFORE UPDATE OR TRUNCATE ON "invoiced_charges"
  FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();

-- From 20270102090100_invoices
CREATE TRIGGER "no_charge_is_added" AFTER INSERT ON "invoiced_charges" REFERENCING NEW TABLE AS changed
  FOR EACH STATEMENT EXECUTE FUNCTION refuse_change_of_issued();

-- From 20270102090100_invoices
CREATE TRIGGER "only_voiding_frees" AFTER DELETE ON "invoiced_charges" REFERENCING OLD TABLE AS changed
  FOR EACH STATEMENT EXECUTE FUNCTION refuse_change_of_issued();

-- From 20270102090100_invoices
CREATE TRIGGER "invoice_is_immutable" BEFORE UPDATE OF "id", "number", "reference", "org_id", "period", "currency", "seller",
    "customer", "subtotal", "promotional_credit", "tax_percent", "tax", "prepaid_credit", "amount_due", "credits", "line_count",
    "issued_at", "due_at" OR DELETE OR TRUNCATE ON "invoices"
  FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();

-- From 20270102090100_invoices
CREATE TRIGGER "void_is_final" BEFORE UPDATE ON "invoices"
  FOR EACH ROW WHEN (OLD."status" = 'void') EXECUTE FUNCTION refuse_change();

-- From 20261225050000_usage
CREATE TRIGGER "ledger_is_append_only" BEFORE UPDATE OR DELETE OR TRUNCATE ON "ledger_entries"
  FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();

-- From 20270102120200_off_boarding
CREATE TRIGGER "unsettled_archive_refused" BEFORE UPDATE OF "archived_at" ON "organizations" FOR EACH ROW
  WHEN (OLD."archived_at" IS NULL AND NEW."archived_at" IS NOT NULL) EXECUTE FUNCTION refuse_unsettled_archive();

-- From 20270102090100_invoices
CREATE TRIGGER "payment_is_immutable" BEFORE UPDATE OF "id", "invoice_id", "method", "amount", "reference", "received_at"
    OR DELETE OR TRUNCATE ON "payments"
  FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();

-- From 20270102090000_plans
CREATE CONSTRAINT TRIGGER "rules_changed" AFTER INSERT OR UPDATE OR DELETE ON "plan_subscriptions"
  INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION raise_rules_revision();

-- From 20270102090000_plans
CREATE CONSTRAINT TRIGGER "rules_changed" AFTER INSERT OR UPDATE OR DELETE ON "plans"
  INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION raise_rules_revision();

-- From 20261224000000_init
CREATE CONSTRAINT TRIGGER "rules_changed" AFTER INSERT OR UPDATE OR DELETE ON "policies"
  INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION raise_rules_revision();

-- From 20261224000000_init
CREATE CONSTRAINT TRIGGER "rules_changed" AFTER INSERT OR UPDATE OR DELETE ON "project_app_entitlements"
  INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION raise_rules_revision();

-- From 20261224000000_init
CREATE TRIGGER "totals_opened" AFTER INSERT ON "project_app_entitlements" FOR EACH ROW EXECUTE FUNCTION open_totals();

-- From 20261225000000_promises
CREATE TRIGGER "promise_settles_once" BEFORE UPDATE OF "state", "value", "error" ON "promises"
  FOR EACH ROW WHEN (OLD."state" <> 'pending') EXECUTE FUNCTION refuse_change();

-- From 20270102090000_plans
CREATE TRIGGER "rate_ends_are_append_only" BEFORE UPDATE OR DELETE OR TRUNCATE ON "rate_ends"
  FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();

-- From 20270102090200_budgets
CREATE CONSTRAINT TRIGGER "rules_changed" AFTER INSERT ON "rate_ends"
  INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION raise_rules_revision();

-- From 20261225050000_usage
CREATE TRIGGER "rates_are_append_only" BEFORE UPDATE OR DELETE OR TRUNCATE ON "rates"
  FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();

-- From 20270102090200_budgets
CREATE CONSTRAINT TRIGGER "rules_changed" AFTER INSERT ON "rates"
  INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION raise_rules_revision();

-- From 20270102090200_budgets
CREATE TRIGGER "held_attachment_refused" BEFORE INSERT ON "shared_runtime_attachments" FOR EACH ROW
  WHEN (is_new_attachment(NEW."shared_runtime_id", NEW."project_id", NEW."created_at")) EXECUTE FUNCTION refuse_unchecked_cost();

-- From 20270102120100_sign_up
-- The public catalog is cached under the rules' revision.
CREATE CONSTRAINT TRIGGER "rules_changed" AFTER INSERT OR UPDATE ON "sign_up_terms"
  INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION raise_rules_revision();

-- From 20270102090000_plans
CREATE TRIGGER "fees_are_append_only" BEFORE UPDATE OR DELETE OR TRUNCATE ON "subscription_charges"
  FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();

-- From 20270102120100_sign_up
CREATE TRIGGER "disabled_user_refused" AFTER INSERT ON "users" FOR EACH ROW
  WHEN (NEW."issuer" IS NOT NULL) EXECUTE FUNCTION refuse_disabled_user();
