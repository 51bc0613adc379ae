ALTER TABLE "shared_runtimes" ADD COLUMN     "cost_split" JSONB NOT NULL DEFAULT '{"default_weight": 1}';

ALTER TABLE "shared_runtime_attachments" ADD COLUMN     "weight" INTEGER NOT NULL DEFAULT 1;

CREATE TABLE "usage_records" (
    "seq" BIGSERIAL NOT NULL,
    "id" UUID NOT NULL DEFAULT gen_random_uuid(),
    "org_id" UUID NOT NULL,
    "project_id" UUID NOT NULL,
    "app_instance_id" UUID NOT NULL,
    "app_slug" TEXT NOT NULL,
    "operating_mode" TEXT NOT NULL,
    "control_plane_scope" TEXT NOT NULL,
    "runtime_backend" TEXT NOT NULL,
    "correlation_id" TEXT NOT NULL,
    "sku" TEXT,
    "unit" TEXT NOT NULL,
    "per_second" INTEGER,
    "quantity" DECIMAL(24,6),
    "report_id" TEXT,
    "started_at" TIMESTAMPTZ(3) NOT NULL,
    "ended_at" TIMESTAMPTZ(3),

    CONSTRAINT "usage_records_pkey" PRIMARY KEY ("seq")
);

CREATE TABLE "rates" (
    "seq" BIGSERIAL NOT NULL,
    "id" UUID NOT NULL DEFAULT gen_random_uuid(),
    "unit" TEXT NOT NULL,
    "price" TEXT NOT NULL,
    "per" INTEGER NOT NULL,
    "currency" TEXT NOT NULL,
    "sku" TEXT,
    "app_slug" TEXT,
    "org_id" UUID,
    "operating_mode" TEXT,
    "effective_from" TIMESTAMPTZ(3) NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT transaction_timestamp(),

    CONSTRAINT "rates_pkey" PRIMARY KEY ("seq")
);

CREATE TABLE "ledger_entries" (
    "seq" BIGSERIAL NOT NULL,
    "id" UUID NOT NULL DEFAULT gen_random_uuid(),
    "period" TEXT NOT NULL,
    "kind" TEXT NOT NULL,
    "org_id" UUID NOT NULL,
    "project_id" UUID NOT NULL,
    "app_instance_id" UUID NOT NULL,
    "app_slug" TEXT NOT NULL,
    "operating_mode" TEXT NOT NULL,
    "control_plane_scope" TEXT NOT NULL,
    "runtime_backend" TEXT NOT NULL,
    "correlation_id" TEXT NOT NULL,
    "source_instance_id" UUID NOT NULL,
    "currency" TEXT NOT NULL,
    "minor_units" DECIMAL(60,0) NOT NULL,
    "adjusts_entry_id" UUID,
    "reason" TEXT,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT transaction_timestamp(),

    CONSTRAINT "ledger_entries_pkey" PRIMARY KEY ("seq")
);

CREATE TABLE "billing_periods" (
    "period" TEXT NOT NULL,
    "posted_through" TIMESTAMPTZ(3),
    "closed" BOOLEAN NOT NULL DEFAULT false,
    "requested" BOOLEAN NOT NULL DEFAULT false,
    "unpriced_units" TEXT[] DEFAULT ARRAY[]::TEXT[],
    "run_until" TIMESTAMPTZ(3),
    "run_after" UUID,
    "run_unpriced" TEXT[] DEFAULT ARRAY[]::TEXT[],

    CONSTRAINT "billing_periods_pkey" PRIMARY KEY ("period")
);

CREATE TABLE "platform_services" (
    "id" UUID NOT NULL DEFAULT gen_random_uuid(),
    "app_slug" TEXT NOT NULL,
    "app_instance_id" UUID NOT NULL,
    "split_by" TEXT NOT NULL,
    "started_at" TIMESTAMPTZ(3) NOT NULL,
    "ended_at" TIMESTAMPTZ(3),

    CONSTRAINT "platform_services_pkey" PRIMARY KEY ("id")
);

CREATE INDEX "usage_records_project_id_seq_idx" ON "usage_records"("project_id", "seq");

CREATE INDEX "usage_records_org_id_seq_idx" ON "usage_records"("org_id", "seq");

CREATE INDEX "usage_records_ended_at_idx" ON "usage_records"("ended_at");

CREATE UNIQUE INDEX "usage_records_app_instance_id_report_id_key" ON "usage_records"("app_instance_id", "report_id");

CREATE UNIQUE INDEX "ledger_entries_id_key" ON "ledger_entries"("id");

CREATE INDEX "ledger_entries_period_source_instance_id_idx" ON "ledger_entries"("period", "source_instance_id");

CREATE INDEX "ledger_entries_project_id_seq_idx" ON "ledger_entries"("project_id", "seq");

CREATE INDEX "ledger_entries_org_id_seq_idx" ON "ledger_entries"("org_id", "seq");

CREATE INDEX "platform_services_app_instance_id_idx" ON "platform_services"("app_instance_id");

-- What the Prisma schema cannot say.

INSERT INTO "billing_periods" ("period") VALUES (to_char(now() AT TIME ZONE 'UTC', 'YYYY-MM'));

ALTER TABLE "usage_records"
  ADD CONSTRAINT "usage_is_derived_or_reported" CHECK (CASE WHEN "report_id" IS NULL
    THEN "per_second" > 0 AND "quantity" IS NULL
    ELSE "per_second" IS NULL AND "quantity" >= 0 AND "ended_at" = "started_at" END),
  ADD CONSTRAINT "usage_ends_after_its_start" CHECK ("ended_at" >= "started_at");
CREATE UNIQUE INDEX "ux_usage_records_open" ON "usage_records" ("app_instance_id", "unit") WHERE "ended_at" IS NULL;
CREATE UNIQUE INDEX "ux_platform_services_open" ON "platform_services" ("app_slug") WHERE "ended_at" IS NULL;

ALTER TABLE "ledger_entries" ADD CONSTRAINT "ledger_entry_kind" CHECK ("kind" IN ('charge', 'correction', 'adjustment'));
CREATE TRIGGER "ledger_is_append_only" BEFORE UPDATE OR DELETE OR TRUNCATE ON "ledger_entries"
  FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();
CREATE TRIGGER "rates_are_append_only" BEFORE UPDATE OR DELETE OR TRUNCATE ON "rates"
  FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();

-- The meter runs while an instance is running, nobody has asked for that to end, and its operator is heard from.
CREATE FUNCTION is_metered(status text, operation_kind text, health_status text) RETURNS boolean LANGUAGE sql IMMUTABLE
  RETURN status = 'running' AND operation_kind <> 'stop' AND health_status <> 'stale';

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
CREATE TRIGGER "usage_kept" AFTER UPDATE ON "app_instances" FOR EACH ROW
  WHEN (is_metered(OLD."status", OLD."operation_kind", OLD."health_status")::integer * (OLD."total_gpus" + 1)
    <> is_metered(NEW."status", NEW."operation_kind", NEW."health_status")::integer * (NEW."total_gpus" + 1))
  EXECUTE FUNCTION keep_usage();
