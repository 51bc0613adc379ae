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

    CONSTRAINT "spending_checks_pkey" PRIMARY KEY ("org_id")
);

CREATE INDEX "billing_holds_org_id_idx" ON "billing_holds"("org_id");

CREATE INDEX "spending_checks_due_at_idx" ON "spending_checks"("due_at");

ALTER TABLE "billing_holds" ADD CONSTRAINT "billing_holds_org_id_fkey" FOREIGN KEY ("org_id") REFERENCES "organizations"("id") ON DELETE CASCADE ON UPDATE NO ACTION;
