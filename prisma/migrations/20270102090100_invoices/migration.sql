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
