CREATE TABLE "off_boardings" (
    "id" UUID NOT NULL DEFAULT gen_random_uuid(),
    "org_id" UUID NOT NULL,
    "status" TEXT NOT NULL DEFAULT 'running',
    "step" TEXT NOT NULL DEFAULT 'instances',
    "obstacles" JSONB NOT NULL DEFAULT '[]',
    "announced" TEXT[] DEFAULT ARRAY[]::TEXT[],
    "delete_protected" BOOLEAN NOT NULL,
    "force" BOOLEAN NOT NULL,
    "by_platform" BOOLEAN NOT NULL,
    "reason" TEXT,
    "requested_by" UUID NOT NULL,
    "is_invoiced" BOOLEAN NOT NULL DEFAULT false,
    "invoice_ids" UUID[] DEFAULT ARRAY[]::UUID[],
    "waived_invoice_ids" UUID[] DEFAULT ARRAY[]::UUID[],
    "has_ended_suspension" BOOLEAN NOT NULL DEFAULT false,
    "correlation_id" TEXT NOT NULL,
    "traceparent" TEXT,
    "turn" INTEGER NOT NULL DEFAULT 0,
    "due_at" TIMESTAMPTZ(3),
    "moved_at" TIMESTAMPTZ(3) NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL,
    "finished_at" TIMESTAMPTZ(3),

    CONSTRAINT "off_boardings_pkey" PRIMARY KEY ("id")
);

CREATE INDEX "off_boardings_org_id_idx" ON "off_boardings"("org_id");

CREATE INDEX "off_boardings_due_at_idx" ON "off_boardings"("due_at");

CREATE INDEX "off_boardings_created_at_id_idx" ON "off_boardings"("created_at", "id");

ALTER TABLE "off_boardings" ADD CONSTRAINT "off_boardings_org_id_fkey" FOREIGN KEY ("org_id") REFERENCES "organizations"("id") ON DELETE CASCADE ON UPDATE NO ACTION;

ALTER TABLE "off_boardings" ADD CONSTRAINT "off_boarding_due_while_running" CHECK (("status" = 'running') = ("due_at" IS NOT NULL));

CREATE UNIQUE INDEX "ux_off_boardings_uncancelled" ON "off_boardings" ("org_id") WHERE "status" <> 'cancelled';

-- The gravest hold on a project, or null. Leaving comes first, since lifting another would then change nothing. Next are
-- suspensions, and then those that its tenant cannot lift.
CREATE OR REPLACE FUNCTION hold_on(org uuid, project uuid) RETURNS jsonb LANGUAGE plpgsql STABLE AS $$
BEGIN
  RETURN (SELECT jsonb_build_object('cause', "cause", 'reason', "reason") FROM "billing_holds"
    WHERE coalesce("project_id", "org_id") IN (org, project) AND "lifted_at" IS NULL
    ORDER BY array_position('{off_boarding,suspension,unpaid,spending_limit,prepaid_balance,budget}', "cause"), "project_id" NULLS FIRST LIMIT 1);
END $$;

-- A server of 0.1.0 would archive an org that still owes, and an archived org is not charged.
CREATE FUNCTION refuse_unsettled_archive() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF current_setting('appyard.checks_debts', true) IS DISTINCT FROM 'on' AND EXISTS (SELECT FROM "stripe_links") THEN
    RAISE EXCEPTION 'A server of 0.1.0 cannot archive an org where Stripe collects.' USING ERRCODE = 'cannot_connect_now';
  END IF;
  RETURN NEW;
END $$;

CREATE TRIGGER "unsettled_archive_refused" BEFORE UPDATE OF "archived_at" ON "organizations" FOR EACH ROW
  WHEN (OLD."archived_at" IS NULL AND NEW."archived_at" IS NOT NULL) EXECUTE FUNCTION refuse_unsettled_archive();
