ALTER TABLE "app_catalog" ADD COLUMN "plans_since" TIMESTAMPTZ(3);

ALTER TABLE "engine_installed_apps" ADD COLUMN "billed_by" TEXT, ADD COLUMN "plan_key" TEXT;

ALTER TABLE "ledger_entries" ADD COLUMN "subscription_id" UUID, ADD COLUMN "parts" JSONB;

ALTER TABLE "billing_periods" ADD COLUMN "run_after_project" UUID, ADD COLUMN "steps" INTEGER NOT NULL DEFAULT 0;

CREATE TABLE "plans" (
    "id" UUID NOT NULL DEFAULT gen_random_uuid(),
    "app_slug" TEXT NOT NULL,
    "key" TEXT NOT NULL,
    "display_name" TEXT NOT NULL,
    "description" TEXT,
    "status" TEXT NOT NULL,
    "currency" TEXT NOT NULL,
    "monthly_fee" TEXT NOT NULL,
    "trial_days" INTEGER NOT NULL,
    "prices" JSONB NOT NULL,
    "limits" JSONB NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT transaction_timestamp(),
    "updated_at" TIMESTAMPTZ(3) NOT NULL DEFAULT transaction_timestamp(),

    CONSTRAINT "plans_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "plan_subscriptions" (
    "id" UUID NOT NULL DEFAULT gen_random_uuid(),
    "org_id" UUID NOT NULL,
    "project_id" UUID NOT NULL,
    "app_slug" TEXT NOT NULL,
    "plan_id" UUID NOT NULL,
    "started_at" TIMESTAMPTZ(3) NOT NULL,
    "plan_started_at" TIMESTAMPTZ(3) NOT NULL,
    "trial_started_at" TIMESTAMPTZ(3),
    "trial_ends_at" TIMESTAMPTZ(3),
    "ended_at" TIMESTAMPTZ(3),

    CONSTRAINT "plan_subscriptions_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "plan_terms" (
    "id" UUID NOT NULL DEFAULT gen_random_uuid(),
    "subscription_id" UUID NOT NULL,
    "plan_id" UUID NOT NULL,
    "started_at" TIMESTAMPTZ(3) NOT NULL,
    "ended_at" TIMESTAMPTZ(3),

    CONSTRAINT "plan_terms_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "subscription_charges" (
    "seq" BIGSERIAL NOT NULL,
    "id" UUID NOT NULL DEFAULT gen_random_uuid(),
    "period" TEXT NOT NULL,
    "kind" TEXT NOT NULL,
    "org_id" UUID NOT NULL,
    "project_id" UUID NOT NULL,
    "app_slug" TEXT NOT NULL,
    "subscription_id" UUID NOT NULL,
    "plan_id" UUID NOT NULL,
    "currency" TEXT NOT NULL,
    "minor_units" DECIMAL(60,0) NOT NULL,
    "milliseconds" BIGINT NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT transaction_timestamp(),

    CONSTRAINT "subscription_charges_pkey" PRIMARY KEY ("seq")
);

CREATE TABLE "installation_spans" (
    "id" UUID NOT NULL DEFAULT gen_random_uuid(),
    "kind" TEXT NOT NULL,
    "project_id" UUID NOT NULL,
    "app_slug" TEXT NOT NULL,
    "started_at" TIMESTAMPTZ(3) NOT NULL,
    "ended_at" TIMESTAMPTZ(3),

    CONSTRAINT "installation_spans_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "rate_ends" (
    "rate_id" UUID NOT NULL,
    "effective_until" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "rate_ends_pkey" PRIMARY KEY ("rate_id")
);

CREATE TABLE "reported_units" (
    "unit" TEXT NOT NULL,

    CONSTRAINT "reported_units_pkey" PRIMARY KEY ("unit")
);

CREATE TABLE "early_postings" (
    "period" TEXT NOT NULL,
    "org_id" UUID NOT NULL,
    "posted_through" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "early_postings_pkey" PRIMARY KEY ("period", "org_id")
);

CREATE UNIQUE INDEX "plans_app_slug_key_key" ON "plans"("app_slug", "key");

CREATE INDEX "plan_subscriptions_project_id_app_slug_idx" ON "plan_subscriptions"("project_id", "app_slug");

CREATE INDEX "plan_subscriptions_org_id_app_slug_idx" ON "plan_subscriptions"("org_id", "app_slug");

CREATE INDEX "plan_subscriptions_started_at_id_idx" ON "plan_subscriptions"("started_at", "id");

CREATE INDEX "plan_terms_subscription_id_idx" ON "plan_terms"("subscription_id");

CREATE INDEX "plan_terms_plan_id_idx" ON "plan_terms"("plan_id");

CREATE UNIQUE INDEX "subscription_charges_id_key" ON "subscription_charges"("id");

CREATE INDEX "subscription_charges_period_project_id_idx" ON "subscription_charges"("period", "project_id");

CREATE INDEX "subscription_charges_project_id_seq_idx" ON "subscription_charges"("project_id", "seq");

CREATE INDEX "subscription_charges_org_id_seq_idx" ON "subscription_charges"("org_id", "seq");

CREATE INDEX "installation_spans_project_id_app_slug_idx" ON "installation_spans"("project_id", "app_slug");

ALTER TABLE "plans" ADD CONSTRAINT "plans_app_slug_fkey" FOREIGN KEY ("app_slug") REFERENCES "app_catalog"("slug") ON DELETE RESTRICT ON UPDATE NO ACTION;

ALTER TABLE "plan_subscriptions" ADD CONSTRAINT "plan_subscriptions_plan_id_fkey" FOREIGN KEY ("plan_id") REFERENCES "plans"("id") ON DELETE RESTRICT ON UPDATE NO ACTION;

ALTER TABLE "plan_terms" ADD CONSTRAINT "plan_terms_subscription_id_fkey" FOREIGN KEY ("subscription_id") REFERENCES "plan_subscriptions"("id") ON DELETE RESTRICT ON UPDATE NO ACTION;

ALTER TABLE "plan_terms" ADD CONSTRAINT "plan_terms_plan_id_fkey" FOREIGN KEY ("plan_id") REFERENCES "plans"("id") ON DELETE RESTRICT ON UPDATE NO ACTION;

-- What the Prisma schema cannot say.

CREATE UNIQUE INDEX "ux_plan_subscriptions_open" ON "plan_subscriptions" ("project_id", "app_slug") WHERE "ended_at" IS NULL;
CREATE UNIQUE INDEX "ux_plan_terms_open" ON "plan_terms" ("subscription_id") WHERE "ended_at" IS NULL;
ALTER TABLE "plan_terms" ADD CONSTRAINT "term_ends_after_its_start" CHECK ("ended_at" >= "started_at");

CREATE TRIGGER "fees_are_append_only" BEFORE UPDATE OR DELETE OR TRUNCATE ON "subscription_charges"
  FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();
CREATE TRIGGER "rate_ends_are_append_only" BEFORE UPDATE OR DELETE OR TRUNCATE ON "rate_ends"
  FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();

CREATE CONSTRAINT TRIGGER "rules_changed" AFTER INSERT OR UPDATE OR DELETE ON "plans"
  INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION raise_rules_revision();
CREATE CONSTRAINT TRIGGER "rules_changed" AFTER INSERT OR UPDATE OR DELETE ON "plan_subscriptions"
  INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION raise_rules_revision();

INSERT INTO "reported_units" SELECT DISTINCT "unit" FROM "usage_records" WHERE "report_id" IS NOT NULL;

-- A server of 0.1.0 does not record who agreed to an activation. It was central if the app is a paid one, or if central
-- has numbered a message about it.
CREATE FUNCTION presumed_biller(installation "engine_installed_apps") RETURNS text LANGUAGE sql STABLE
  RETURN CASE WHEN NOT installation."activated_by_platform" AND (
    (SELECT "requires_activation" FROM "app_catalog" WHERE "slug" = installation."app_id")
    OR EXISTS (SELECT FROM "central_sequences" s
      WHERE s."project_id" = installation."project_id" AND s."app_id" = installation."app_id" AND s."heard" > 0))
    THEN 'central' ELSE 'platform' END;

UPDATE "engine_installed_apps" n SET "billed_by" = presumed_biller(n) WHERE "activated_at" IS NOT NULL;
INSERT INTO "installation_spans" ("kind", "project_id", "app_slug", "started_at")
  SELECT 'central', "project_id", "app_id", "activated_at" FROM "engine_installed_apps" WHERE "billed_by" = 'central'
  UNION ALL SELECT 'suspension', "project_id", "app_id", "suspended_at" FROM "engine_installed_apps" WHERE "suspended_at" IS NOT NULL;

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
CREATE TRIGGER "spans_kept" BEFORE UPDATE OF "activated_at", "billed_by", "suspended_at" OR DELETE ON "engine_installed_apps"
  FOR EACH ROW EXECUTE FUNCTION keep_installation_spans();

-- A server of 0.1.0 counts no steps. Its posting would take back what plans charge, and charge by rates that have ended.
CREATE FUNCTION refuse_earlier_posting() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF EXISTS (SELECT FROM "plan_terms") OR EXISTS (SELECT FROM "rate_ends") OR EXISTS (SELECT FROM "early_postings") THEN
    RAISE EXCEPTION 'A server of 0.1.0 cannot post to this ledger.' USING ERRCODE = 'cannot_connect_now';
  END IF;
  RETURN NEW;
END $$;
CREATE TRIGGER "earlier_posting_refused" BEFORE UPDATE OF "run_until", "run_after" ON "billing_periods" FOR EACH ROW
  WHEN (NEW."steps" = OLD."steps") EXECUTE FUNCTION refuse_earlier_posting();

-- A server of 0.1.0 knows neither that an app with plans needs a subscription, nor a plan's limits.
CREATE FUNCTION refuse_unplanned_instance() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF (SELECT "plans_since" IS NOT NULL FROM "app_catalog" WHERE "id" = NEW."app_id") THEN
    RAISE EXCEPTION 'A server of 0.1.0 cannot create an instance of an app with plans.' USING ERRCODE = 'cannot_connect_now';
  END IF;
  RETURN NEW;
END $$;
CREATE TRIGGER "app_with_plans_refused" BEFORE INSERT ON "app_instances" FOR EACH ROW
  WHEN (NEW."operation_record" IS NULL) EXECUTE FUNCTION refuse_unplanned_instance();
