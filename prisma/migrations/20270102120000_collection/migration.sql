ALTER TABLE "billing_accounts" ADD COLUMN "collection" TEXT NOT NULL DEFAULT 'automatic';

ALTER TABLE "payments" ADD COLUMN "attempt_id" UUID;

CREATE TABLE "stripe_links" (
    "livemode" BOOLEAN NOT NULL,
    "last_answer_at" TIMESTAMPTZ(3),
    "last_trouble" TEXT,
    "last_trouble_at" TIMESTAMPTZ(3),
    "is_troubled" BOOLEAN NOT NULL DEFAULT false,
    "last_webhook_at" TIMESTAMPTZ(3),
    "last_refusal" TEXT,
    "last_refusal_at" TIMESTAMPTZ(3),
    "poll_at" TIMESTAMPTZ(3) NOT NULL DEFAULT transaction_timestamp(),
    "polled_at" TIMESTAMPTZ(3),
    "events_read_to" TIMESTAMPTZ(3),
    "events_reading_to" TIMESTAMPTZ(3),
    "events_reading_after" TEXT,

    CONSTRAINT "stripe_links_pkey" PRIMARY KEY ("livemode")
);

CREATE TABLE "stripe_events" (
    "id" TEXT NOT NULL,
    "noted_at" TIMESTAMPTZ(3) NOT NULL DEFAULT transaction_timestamp(),

    CONSTRAINT "stripe_events_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "stripe_customers" (
    "org_id" UUID NOT NULL,
    "livemode" BOOLEAN NOT NULL,
    "customer_id" TEXT NOT NULL,
    "method_id" TEXT,
    "method" JSONB,
    "method_created_at" TIMESTAMPTZ(3),
    "retired_method_ids" TEXT[] DEFAULT ARRAY[]::TEXT[],

    CONSTRAINT "stripe_customers_pkey" PRIMARY KEY ("org_id", "livemode")
);

CREATE TABLE "collection_checks" (
    "org_id" UUID NOT NULL,
    "check_at" TIMESTAMPTZ(3) NOT NULL,
    "tries" INTEGER NOT NULL DEFAULT 0,
    "revision" INTEGER NOT NULL DEFAULT 0,

    CONSTRAINT "collection_checks_pkey" PRIMARY KEY ("org_id")
);

CREATE TABLE "checkouts" (
    "id" UUID NOT NULL,
    "org_id" UUID NOT NULL,
    "livemode" BOOLEAN NOT NULL,
    "purpose" TEXT NOT NULL,
    "status" TEXT NOT NULL DEFAULT 'open',
    "session_id" TEXT NOT NULL,
    "url" TEXT,
    "replaces" BOOLEAN NOT NULL DEFAULT true,
    "is_called_off" BOOLEAN NOT NULL DEFAULT false,
    "check_at" TIMESTAMPTZ(3),
    "tries" INTEGER NOT NULL DEFAULT 0,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT transaction_timestamp(),
    "expires_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "checkouts_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "payment_attempts" (
    "id" UUID NOT NULL DEFAULT gen_random_uuid(),
    "seq" BIGSERIAL NOT NULL,
    "org_id" UUID NOT NULL,
    "livemode" BOOLEAN NOT NULL,
    "kind" TEXT NOT NULL,
    "status" TEXT NOT NULL DEFAULT 'pending',
    "currency" TEXT NOT NULL,
    "amount" DECIMAL(60,0) NOT NULL,
    "customer_id" TEXT NOT NULL,
    "method_id" TEXT,
    "session_id" TEXT,
    "intent_id" TEXT,
    "is_called_off" BOOLEAN NOT NULL DEFAULT false,
    "failure" JSONB,
    "received" DECIMAL(60,0) NOT NULL DEFAULT 0,
    "disputed" DECIMAL(60,0) NOT NULL DEFAULT 0,
    "dispute_status" TEXT,
    "credit_id" UUID,
    "shortfall" DECIMAL(60,0) NOT NULL DEFAULT 0,
    "shortfall_since" TIMESTAMPTZ(3),
    "revision" INTEGER NOT NULL DEFAULT 0,
    "check_at" TIMESTAMPTZ(3),
    "tries" INTEGER NOT NULL DEFAULT 0,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT transaction_timestamp(),
    "ended_at" TIMESTAMPTZ(3),

    CONSTRAINT "payment_attempts_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "attempt_invoices" (
    "attempt_id" UUID NOT NULL,
    "invoice_id" UUID NOT NULL,
    "number" INTEGER NOT NULL,
    "reference" TEXT NOT NULL,
    "is_live" BOOLEAN NOT NULL,

    CONSTRAINT "attempt_invoices_pkey" PRIMARY KEY ("attempt_id", "invoice_id")
);

CREATE TABLE "refunds" (
    "id" UUID NOT NULL DEFAULT gen_random_uuid(),
    "seq" BIGSERIAL NOT NULL,
    "attempt_id" UUID NOT NULL,
    "status" TEXT NOT NULL,
    "amount" DECIMAL(60,0) NOT NULL,
    "from_credit" DECIMAL(60,0) NOT NULL DEFAULT 0,
    "stripe_id" TEXT,
    "failure_reason" TEXT,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT transaction_timestamp(),

    CONSTRAINT "refunds_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "dunnings" (
    "invoice_id" UUID NOT NULL,
    "org_id" UUID NOT NULL,
    "failure" JSONB NOT NULL,
    "since" TIMESTAMPTZ(3),
    "retry_at" TIMESTAMPTZ(3),
    "is_disputed" BOOLEAN NOT NULL DEFAULT false,

    CONSTRAINT "dunnings_pkey" PRIMARY KEY ("invoice_id")
);

CREATE INDEX "stripe_events_noted_at_idx" ON "stripe_events"("noted_at");

CREATE UNIQUE INDEX "stripe_customers_customer_id_key" ON "stripe_customers"("customer_id");

CREATE INDEX "stripe_customers_method_id_idx" ON "stripe_customers"("method_id");

CREATE INDEX "collection_checks_check_at_idx" ON "collection_checks"("check_at");

CREATE UNIQUE INDEX "checkouts_session_id_key" ON "checkouts"("session_id");

CREATE INDEX "checkouts_org_id_status_idx" ON "checkouts"("org_id", "status");

CREATE INDEX "checkouts_check_at_idx" ON "checkouts"("check_at");

CREATE UNIQUE INDEX "payment_attempts_seq_key" ON "payment_attempts"("seq");

CREATE UNIQUE INDEX "payment_attempts_intent_id_key" ON "payment_attempts"("intent_id");

CREATE INDEX "payment_attempts_org_id_seq_idx" ON "payment_attempts"("org_id", "seq");

CREATE INDEX "payment_attempts_status_seq_idx" ON "payment_attempts"("status", "seq");

CREATE INDEX "payment_attempts_check_at_idx" ON "payment_attempts"("check_at");

CREATE INDEX "attempt_invoices_invoice_id_idx" ON "attempt_invoices"("invoice_id");

CREATE UNIQUE INDEX "refunds_stripe_id_key" ON "refunds"("stripe_id");

CREATE INDEX "refunds_attempt_id_idx" ON "refunds"("attempt_id");

CREATE INDEX "dunnings_org_id_idx" ON "dunnings"("org_id");

ALTER TABLE "attempt_invoices" ADD CONSTRAINT "attempt_invoices_attempt_id_fkey" FOREIGN KEY ("attempt_id") REFERENCES "payment_attempts"("id") ON DELETE RESTRICT ON UPDATE NO ACTION;

ALTER TABLE "refunds" ADD CONSTRAINT "refunds_attempt_id_fkey" FOREIGN KEY ("attempt_id") REFERENCES "payment_attempts"("id") ON DELETE RESTRICT ON UPDATE NO ACTION;

-- What the Prisma schema cannot say.

CREATE UNIQUE INDEX "ux_one_live_attempt" ON "attempt_invoices" ("invoice_id") WHERE "is_live";

ALTER TABLE "payment_attempts"
  ADD CONSTRAINT "attempt_adds_up" CHECK ("amount" > 0 AND "disputed" BETWEEN 0 AND "received" AND "shortfall" BETWEEN 0 AND "disputed");
ALTER TABLE "refunds" ADD CONSTRAINT "refund_adds_up" CHECK ("from_credit" BETWEEN 0 AND "amount");

-- The gravest hold on a project, or null. Those that its tenant cannot lift come first, but for a debt, which is a suspension.
CREATE OR REPLACE FUNCTION hold_on(org uuid, project uuid) RETURNS jsonb LANGUAGE plpgsql STABLE AS $$
BEGIN
  RETURN (SELECT jsonb_build_object('cause', "cause", 'reason', "reason") FROM "billing_holds"
    WHERE coalesce("project_id", "org_id") IN (org, project) AND "lifted_at" IS NULL
    ORDER BY array_position('{suspension,unpaid,spending_limit,prepaid_balance,budget}', "cause"), "project_id" NULLS FIRST LIMIT 1);
END $$;

INSERT INTO "collection_checks" ("org_id", "check_at") SELECT DISTINCT "org_id", now() FROM "invoices" WHERE "status" = 'open';
