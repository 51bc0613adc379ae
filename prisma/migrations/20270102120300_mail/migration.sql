CREATE TABLE "mails" (
    "id" UUID NOT NULL DEFAULT gen_random_uuid(),
    "kind" TEXT NOT NULL,
    "cause_id" UUID NOT NULL,
    "org_id" UUID,
    "address" TEXT,
    "user_id" UUID,
    "facts" JSONB NOT NULL,
    "sealed_token" TEXT,
    "state" TEXT NOT NULL DEFAULT 'queued',
    "attempts" INTEGER NOT NULL DEFAULT 0,
    "reason" TEXT,
    "due_at" TIMESTAMPTZ(3),
    "queued_at" TIMESTAMPTZ(3) NOT NULL DEFAULT transaction_timestamp(),
    "attempted_at" TIMESTAMPTZ(3),
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT transaction_timestamp(),

    CONSTRAINT "mails_pkey" PRIMARY KEY ("id"),
    CONSTRAINT "ck_mails_state" CHECK (
        "state" IN ('queued', 'sending', 'sent', 'failed', 'skipped')
        AND ("due_at" IS NOT NULL) = ("state" IN ('queued', 'sending'))
        AND ("address" IS NOT NULL OR "state" = 'skipped'))
);

CREATE UNIQUE INDEX "mails_cause_id_address_key" ON "mails" ("cause_id", "address");
CREATE INDEX "mails_created_at_id_idx" ON "mails" ("created_at", "id");
CREATE INDEX "mails_kind_created_at_idx" ON "mails" ("kind", "created_at");
CREATE INDEX "mails_org_id_kind_created_at_idx" ON "mails" ("org_id", "kind", "created_at");
CREATE INDEX "mails_state_created_at_idx" ON "mails" ("state", "created_at");
CREATE INDEX "ix_mails_due_invoices" ON "mails" ("due_at") WHERE "due_at" IS NOT NULL AND "kind" = 'invoice';
CREATE INDEX "ix_mails_due_notices" ON "mails" ("due_at") WHERE "due_at" IS NOT NULL AND "kind" <> 'invoice';
CREATE INDEX "ix_mails_attempted" ON "mails" ("attempted_at") WHERE "attempted_at" IS NOT NULL;
