CREATE TABLE "billing_accounts" (
    "org_id" UUID NOT NULL,
    "name" TEXT,
    "address" TEXT,
    "tax_id" TEXT,
    "email" TEXT,
    "currency" TEXT,
    "tax_percent" TEXT NOT NULL DEFAULT '0',
    "spending_limit" TEXT,
    "prepaid_since" TIMESTAMPTZ(3),

    CONSTRAINT "billing_accounts_pkey" PRIMARY KEY ("org_id")
);

CREATE TABLE "invoiced_charges" (
    "charge_id" UUID NOT NULL,
    "invoice_id" UUID NOT NULL,

    CONSTRAINT "invoiced_charges_pkey" PRIMARY KEY ("charge_id")
);

CREATE INDEX "invoiced_charges_invoice_id_idx" ON "invoiced_charges"("invoice_id");

CREATE TABLE "seller" (
    "singleton" BOOLEAN NOT NULL DEFAULT true,
    "name" TEXT NOT NULL,
    "address" TEXT,
    "tax_id" TEXT,
    "email" TEXT,
    "payment_instructions" TEXT,
    "payment_terms_days" INTEGER NOT NULL,
    "number_prefix" TEXT NOT NULL,

    CONSTRAINT "seller_pkey" PRIMARY KEY ("singleton")
);

CREATE TABLE "credits" (
    "id" UUID NOT NULL DEFAULT gen_random_uuid(),
    "seq" BIGSERIAL NOT NULL,
    "org_id" UUID NOT NULL,
    "kind" TEXT NOT NULL,
    "currency" TEXT NOT NULL,
    "amount" DECIMAL(60,0) NOT NULL,
    "remaining" DECIMAL(60,0) NOT NULL,
    "description" TEXT,
    "credit_note_id" UUID,
    "expires_at" TIMESTAMPTZ(3),
    "revoked_at" TIMESTAMPTZ(3),
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT transaction_timestamp(),

    CONSTRAINT "credits_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "invoices" (
    "id" UUID NOT NULL,
    "number" INTEGER NOT NULL,
    "reference" TEXT NOT NULL,
    "org_id" UUID NOT NULL,
    "period" TEXT NOT NULL,
    "currency" TEXT NOT NULL,
    "seller" JSONB NOT NULL,
    "customer" JSONB NOT NULL,
    "subtotal" DECIMAL(60,0) NOT NULL,
    "promotional_credit" DECIMAL(60,0) NOT NULL,
    "tax_percent" TEXT NOT NULL,
    "tax" DECIMAL(60,0) NOT NULL,
    "prepaid_credit" DECIMAL(60,0) NOT NULL,
    "amount_due" DECIMAL(60,0) NOT NULL,
    "credits" JSONB NOT NULL,
    "line_count" INTEGER NOT NULL,
    "issued_at" TIMESTAMPTZ(3) NOT NULL,
    "due_at" TIMESTAMPTZ(3) NOT NULL,
    "status" TEXT NOT NULL,
    "amount_paid" DECIMAL(60,0) NOT NULL,
    "paid_at" TIMESTAMPTZ(3),
    "voided_at" TIMESTAMPTZ(3),

    CONSTRAINT "invoices_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "invoice_lines" (
    "invoice_id" UUID NOT NULL,
    "position" INTEGER NOT NULL,
    "kind" TEXT NOT NULL,
    "period" TEXT NOT NULL,
    "description" TEXT NOT NULL,
    "project_id" UUID NOT NULL,
    "project_name" TEXT,
    "app_slug" TEXT NOT NULL,
    "app_name" TEXT,
    "app_instance_id" UUID,
    "instance_name" TEXT,
    "plan" TEXT,
    "unit" TEXT,
    "quantity" DECIMAL(60,0),
    "unit_price" TEXT,
    "per" INTEGER,
    "amount" DECIMAL(60,0) NOT NULL,

    CONSTRAINT "invoice_lines_pkey" PRIMARY KEY ("invoice_id", "position")
);

CREATE TABLE "payments" (
    "id" UUID NOT NULL DEFAULT gen_random_uuid(),
    "seq" BIGSERIAL NOT NULL,
    "invoice_id" UUID NOT NULL,
    "method" TEXT NOT NULL,
    "amount" DECIMAL(60,0) NOT NULL,
    "reference" TEXT,
    "received_at" TIMESTAMPTZ(3) NOT NULL,
    "reversed_at" TIMESTAMPTZ(3),

    CONSTRAINT "payments_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "invoiced_periods" (
    "period" TEXT NOT NULL,

    CONSTRAINT "invoiced_periods_pkey" PRIMARY KEY ("period")
);

CREATE TABLE "queued_invoices" (
    "org_id" UUID NOT NULL,
    "period" TEXT NOT NULL,
    "failures" INTEGER NOT NULL DEFAULT 0,
    "due_at" TIMESTAMPTZ(3) NOT NULL DEFAULT transaction_timestamp(),

    CONSTRAINT "queued_invoices_pkey" PRIMARY KEY ("org_id", "period")
);

CREATE TABLE "invoicing_marks" (
    "org_id" UUID NOT NULL,
    "invoicing_from" TEXT NOT NULL,
    "entry_seq" BIGINT NOT NULL,
    "fee_seq" BIGINT NOT NULL,

    CONSTRAINT "invoicing_marks_pkey" PRIMARY KEY ("org_id")
);

CREATE UNIQUE INDEX "credits_credit_note_id_kind_key" ON "credits"("credit_note_id", "kind");

CREATE INDEX "credits_org_id_seq_idx" ON "credits"("org_id", "seq");

CREATE UNIQUE INDEX "invoices_number_key" ON "invoices"("number");

CREATE INDEX "invoices_org_id_number_idx" ON "invoices"("org_id", "number");

CREATE INDEX "invoices_period_number_idx" ON "invoices"("period", "number");

CREATE INDEX "invoices_status_number_idx" ON "invoices"("status", "number");

CREATE INDEX "payments_invoice_id_seq_idx" ON "payments"("invoice_id", "seq");

CREATE INDEX "queued_invoices_failures_period_org_id_idx" ON "queued_invoices"("failures", "period", "org_id");

ALTER TABLE "payments" ADD CONSTRAINT "payments_invoice_id_fkey" FOREIGN KEY ("invoice_id") REFERENCES "invoices"("id") ON DELETE RESTRICT ON UPDATE NO ACTION;

-- What the Prisma schema cannot say.

ALTER TABLE "seller" ADD CONSTRAINT "one_seller" CHECK ("singleton");
ALTER TABLE "credits" ADD CONSTRAINT "credit_is_not_overspent" CHECK ("remaining" BETWEEN 0 AND "amount");
ALTER TABLE "payments" ADD CONSTRAINT "payment_is_positive" CHECK ("amount" > 0);
ALTER TABLE "invoices"
  ADD CONSTRAINT "invoice_adds_up" CHECK ("subtotal" - "promotional_credit" + "tax" - "prepaid_credit" = "amount_due"),
  ADD CONSTRAINT "invoice_is_not_overpaid" CHECK ("amount_paid" BETWEEN 0 AND greatest("amount_due", 0)),
  ADD CONSTRAINT "invoice_status" CHECK (CASE "status" WHEN 'void' THEN "amount_paid" = 0 WHEN 'paid' THEN "amount_paid" >= "amount_due"
    ELSE "status" IN ('open', 'uncollectible') AND "amount_paid" < "amount_due" END);

CREATE TRIGGER "invoice_is_immutable" BEFORE UPDATE OF "id", "number", "reference", "org_id", "period", "currency", "seller",
    "customer", "subtotal", "promotional_credit", "tax_percent", "tax", "prepaid_credit", "amount_due", "credits", "line_count",
    "issued_at", "due_at" OR DELETE OR TRUNCATE ON "invoices"
  FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();
CREATE TRIGGER "void_is_final" BEFORE UPDATE ON "invoices"
  FOR EACH ROW WHEN (OLD."status" = 'void') EXECUTE FUNCTION refuse_change();
CREATE TRIGGER "lines_are_immutable" BEFORE UPDATE OR DELETE OR TRUNCATE ON "invoice_lines"
  FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();
CREATE TRIGGER "payment_is_immutable" BEFORE UPDATE OF "id", "invoice_id", "method", "amount", "reference", "received_at"
    OR DELETE OR TRUNCATE ON "payments"
  FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();
CREATE TRIGGER "charges_stay" BEFORE UPDATE OR TRUNCATE ON "invoiced_charges"
  FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();

-- An invoice's lines and charges are written before it is. Afterwards none is added, and only a void one loses its charges.
CREATE FUNCTION refuse_change_of_issued() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF EXISTS (SELECT FROM (SELECT DISTINCT "invoice_id" FROM changed) c
      WHERE (SELECT TG_OP = 'INSERT' OR "status" <> 'void' FROM "invoices" WHERE "id" = c."invoice_id")) THEN
    RAISE EXCEPTION '% does not allow this %', TG_TABLE_NAME, TG_OP USING ERRCODE = 'restrict_violation';
  END IF;
  RETURN NULL;
END $$;
CREATE TRIGGER "no_line_is_added" AFTER INSERT ON "invoice_lines" REFERENCING NEW TABLE AS changed
  FOR EACH STATEMENT EXECUTE FUNCTION refuse_change_of_issued();
CREATE TRIGGER "no_charge_is_added" AFTER INSERT ON "invoiced_charges" REFERENCING NEW TABLE AS changed
  FOR EACH STATEMENT EXECUTE FUNCTION refuse_change_of_issued();
CREATE TRIGGER "only_voiding_frees" AFTER DELETE ON "invoiced_charges" REFERENCING OLD TABLE AS changed
  FOR EACH STATEMENT EXECUTE FUNCTION refuse_change_of_issued();
