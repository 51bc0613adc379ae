CREATE TABLE "billing_holds" (
    "id" UUID NOT NULL DEFAULT gen_random_uuid(),
    "org_id" UUID NOT NULL,
    "project_id" UUID,
    "cause" TEXT NOT NULL,
    "reason" TEXT NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT transaction_timestamp(),
    "lifted_at" TIMESTAMPTZ(3),

    CONSTRAINT "billing_holds_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "spending_checks" (
    "org_id" UUID NOT NULL,
    "due_at" TIMESTAMPTZ(3) NOT NULL,
    "usage_mark" TEXT NOT NULL DEFAULT '',
    "rates_mark" TEXT NOT NULL DEFAULT '',
    "is_large" BOOLEAN NOT NULL DEFAULT false,
    "headroom" DECIMAL(60,0),

    CONSTRAINT "spending_checks_pkey" PRIMARY KEY ("org_id")
);

CREATE TABLE "hold_sweeps" (
    "place_id" UUID NOT NULL,
    "org_id" UUID NOT NULL,
    "is_stopping" BOOLEAN NOT NULL,
    "origin" JSONB NOT NULL,
    "after_id" UUID,
    "queued_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "hold_sweeps_pkey" PRIMARY KEY ("place_id")
);

CREATE TABLE "budgets" (
    "place_id" UUID NOT NULL,
    "org_id" UUID NOT NULL,
    "project_id" UUID,
    "amount" TEXT NOT NULL,
    "currency" TEXT NOT NULL,
    "alert_at" INTEGER[],
    "enforce" BOOLEAN NOT NULL,

    CONSTRAINT "budgets_pkey" PRIMARY KEY ("place_id")
);

CREATE TABLE "budget_alerts" (
    "place_id" UUID NOT NULL,
    "threshold" INTEGER NOT NULL,
    "period" TEXT NOT NULL,

    CONSTRAINT "budget_alerts_pkey" PRIMARY KEY ("place_id","threshold")
);

CREATE INDEX "budgets_org_id_idx" ON "budgets"("org_id");

CREATE INDEX "billing_holds_org_id_idx" ON "billing_holds"("org_id");

CREATE INDEX "spending_checks_due_at_idx" ON "spending_checks"("due_at");

ALTER TABLE "billing_holds" ADD CONSTRAINT "billing_holds_org_id_fkey" FOREIGN KEY ("org_id") REFERENCES "organizations"("id") ON DELETE CASCADE ON UPDATE NO ACTION;


CREATE UNIQUE INDEX "ux_billing_holds_in_force" ON "billing_holds" (coalesce("project_id", "org_id"), "cause") WHERE "lifted_at" IS NULL;

-- The instances that need attention. Its condition is NEEDS_ATTENTION, in runtime/instances/attention.ts.
DROP INDEX "ix_app_instances_attention";
CREATE INDEX "ix_app_instances_attention" ON "app_instances" ("project_id", "created_at", "id")
  WHERE "status" = 'failed'
    OR ("status" = 'deleting' AND "failure_reason" IS NOT NULL)
    OR "stop_cause" = 'suspension'
    OR "stop_cause" = 'hold'
    OR "stop_cause" = 'uninstall'
    OR "health_status" = 'unhealthy'
    OR "health_status" = 'stale'
    OR ("status" = 'running' AND ("operation_state" = 'failed'
      OR ("operation_kind" = 'restore' AND "operation_record" ->> 'requested_kind' IS NULL)));

-- The gravest hold on a project, or null. Those that its tenant cannot lift come first.
CREATE FUNCTION hold_on(org uuid, project uuid) RETURNS jsonb LANGUAGE plpgsql STABLE AS $$
BEGIN
  RETURN (SELECT jsonb_build_object('cause', "cause", 'reason', "reason") FROM "billing_holds"
    WHERE coalesce("project_id", "org_id") IN (org, project) AND "lifted_at" IS NULL
    ORDER BY array_position('{suspension,spending_limit,prepaid_balance,budget}', "cause"), "project_id" NULLS FIRST LIMIT 1);
END $$;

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

CREATE TRIGGER "limited_create_refused" BEFORE INSERT ON "app_instances" FOR EACH ROW
  WHEN (NEW."operation_record" IS NULL) EXECUTE FUNCTION refuse_unchecked_cost('or a limit');

-- A server of 0.1.0 begins an operation without a new record. This trigger's name has it run before one is filled in.
CREATE TRIGGER "limited_start_refused" BEFORE UPDATE OF "operation_kind" ON "app_instances" FOR EACH ROW
  WHEN (NEW."operation_kind" IN ('deploy', 'start')
    AND (NEW."operation_kind" <> OLD."operation_kind" OR OLD."operation_state" IN ('succeeded', 'failed') AND NEW."operation_state" NOT IN ('succeeded', 'failed'))
    AND NEW."operation_record" -> 'id' IS NOT DISTINCT FROM OLD."operation_record" -> 'id')
  EXECUTE FUNCTION refuse_unchecked_cost('or a limit');

-- An interval that begins as another of the project's ends is a change of its weight, which a hold allows.
CREATE FUNCTION is_new_attachment(runtime uuid, project uuid, began timestamptz) RETURNS boolean LANGUAGE sql VOLATILE
  RETURN NOT EXISTS (SELECT FROM "shared_runtime_attachments"
    WHERE "shared_runtime_id" = runtime AND "project_id" = project AND "detached_at" = began);

CREATE TRIGGER "held_attachment_refused" BEFORE INSERT ON "shared_runtime_attachments" FOR EACH ROW
  WHEN (is_new_attachment(NEW."shared_runtime_id", NEW."project_id", NEW."created_at")) EXECUTE FUNCTION refuse_unchecked_cost();

-- A create's check of currencies is cached under the rules' revision.
CREATE CONSTRAINT TRIGGER "rules_changed" AFTER INSERT OR UPDATE OF "currency", "enforce" OR DELETE ON "budgets"
  INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION raise_rules_revision();

CREATE CONSTRAINT TRIGGER "rules_changed" AFTER UPDATE OF "currency", "spending_limit", "prepaid_since" ON "billing_accounts"
  INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION raise_rules_revision();

CREATE CONSTRAINT TRIGGER "rules_changed" AFTER INSERT ON "rates"
  INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION raise_rules_revision();

CREATE CONSTRAINT TRIGGER "rules_changed" AFTER INSERT ON "rate_ends"
  INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION raise_rules_revision();
