CREATE TABLE "pending_activations" (
    "state" TEXT NOT NULL,
    "checkout_id" UUID NOT NULL,
    "installation_id" UUID NOT NULL,
    "plan_key" TEXT NOT NULL,
    "requested_by" UUID NOT NULL,
    "is_member" BOOLEAN NOT NULL,
    "correlation_id" TEXT NOT NULL,
    "traceparent" TEXT,
    "status" TEXT,
    "refusal" TEXT,
    "ended_at" TIMESTAMPTZ(3),

    CONSTRAINT "pending_activations_pkey" PRIMARY KEY ("state")
);

CREATE UNIQUE INDEX "pending_activations_checkout_id_key" ON "pending_activations"("checkout_id");

CREATE INDEX "pending_activations_installation_id_idx" ON "pending_activations"("installation_id");

CREATE INDEX "pending_activations_ended_at_idx" ON "pending_activations"("ended_at");

ALTER TABLE "pending_activations" ADD CONSTRAINT "pending_activations_checkout_id_fkey" FOREIGN KEY ("checkout_id") REFERENCES "checkouts"("id") ON DELETE CASCADE ON UPDATE NO ACTION;

ALTER TABLE "pending_activations" ADD CONSTRAINT "pending_activations_installation_id_fkey" FOREIGN KEY ("installation_id") REFERENCES "engine_installed_apps"("id") ON DELETE CASCADE ON UPDATE NO ACTION;
