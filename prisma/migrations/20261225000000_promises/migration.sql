ALTER TABLE "app_instances" ADD COLUMN     "gates" JSONB NOT NULL DEFAULT '[]';

ALTER TABLE "idempotency_key" ADD COLUMN     "promise_id" UUID;

CREATE TABLE "promises" (
    "id" UUID NOT NULL,
    "org_id" UUID NOT NULL,
    "project_id" UUID NOT NULL,
    "name" TEXT NOT NULL,
    "state" TEXT NOT NULL,
    "value" JSONB,
    "error" TEXT,
    "key" TEXT,
    "app_instance_id" UUID,
    "enforced" BOOLEAN NOT NULL DEFAULT false,
    "correlation_id" TEXT NOT NULL,
    "traceparent" TEXT,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT transaction_timestamp(),
    "timeout_at" TIMESTAMPTZ(3),
    "settled_at" TIMESTAMPTZ(3),

    CONSTRAINT "promises_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "webhook_sources" (
    "id" UUID NOT NULL DEFAULT gen_random_uuid(),
    "org_id" UUID,
    "project_id" UUID,
    "display_name" TEXT NOT NULL,
    "scheme" TEXT NOT NULL,
    "rules" JSONB NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT transaction_timestamp(),

    CONSTRAINT "webhook_sources_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "webhook_secrets" (
    "id" UUID NOT NULL DEFAULT gen_random_uuid(),
    "source_id" UUID NOT NULL,
    "sealed" TEXT NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT transaction_timestamp(),
    "expires_at" TIMESTAMPTZ(3),

    CONSTRAINT "webhook_secrets_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "webhook_deliveries" (
    "id" UUID NOT NULL,
    "source_id" UUID NOT NULL,
    "event_id" TEXT NOT NULL,
    "digest" TEXT,
    "event_type" TEXT NOT NULL,
    "outcome" TEXT NOT NULL,
    "reason" TEXT,
    "org_id" UUID,
    "key" TEXT,
    "settlement" JSONB,
    "promise_id" UUID,
    "correlation_id" TEXT NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT transaction_timestamp(),
    "expires_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "webhook_deliveries_pkey" PRIMARY KEY ("id")
);

CREATE INDEX "promises_org_id_created_at_id_idx" ON "promises"("org_id", "created_at", "id");

CREATE INDEX "promises_project_id_created_at_id_idx" ON "promises"("project_id", "created_at", "id");

CREATE INDEX "webhook_sources_project_id_idx" ON "webhook_sources"("project_id");

CREATE INDEX "webhook_secrets_source_id_idx" ON "webhook_secrets"("source_id");

CREATE INDEX "webhook_deliveries_source_id_created_at_id_idx" ON "webhook_deliveries"("source_id", "created_at", "id");

CREATE INDEX "webhook_deliveries_created_at_idx" ON "webhook_deliveries"("created_at");

CREATE UNIQUE INDEX "webhook_deliveries_source_id_event_id_key" ON "webhook_deliveries"("source_id", "event_id");

CREATE UNIQUE INDEX "webhook_deliveries_source_id_digest_key" ON "webhook_deliveries"("source_id", "digest");

ALTER TABLE "idempotency_key" ADD CONSTRAINT "idempotency_key_promise_id_fkey" FOREIGN KEY ("promise_id") REFERENCES "promises"("id") ON DELETE CASCADE ON UPDATE NO ACTION;

ALTER TABLE "promises" ADD CONSTRAINT "promises_project_id_org_id_fkey" FOREIGN KEY ("project_id", "org_id") REFERENCES "projects"("id", "org_id") ON DELETE CASCADE ON UPDATE NO ACTION;

ALTER TABLE "promises" ADD CONSTRAINT "promises_app_instance_id_fkey" FOREIGN KEY ("app_instance_id") REFERENCES "app_instances"("id") ON DELETE CASCADE ON UPDATE NO ACTION;

ALTER TABLE "webhook_sources" ADD CONSTRAINT "webhook_sources_project_id_org_id_fkey" FOREIGN KEY ("project_id", "org_id") REFERENCES "projects"("id", "org_id") ON DELETE CASCADE ON UPDATE NO ACTION;

ALTER TABLE "webhook_secrets" ADD CONSTRAINT "webhook_secrets_source_id_fkey" FOREIGN KEY ("source_id") REFERENCES "webhook_sources"("id") ON DELETE CASCADE ON UPDATE NO ACTION;

ALTER TABLE "webhook_deliveries" ADD CONSTRAINT "webhook_deliveries_source_id_fkey" FOREIGN KEY ("source_id") REFERENCES "webhook_sources"("id") ON DELETE CASCADE ON UPDATE NO ACTION;

-- What follows cannot be said in schema.prisma.

ALTER TABLE "idempotency_key"
  ADD CONSTRAINT "idempotency_key_execution_check" CHECK (num_nonnulls("app_instance_id", "promise_id") <= 1);
CREATE INDEX "idx_idempotency_key_promise" ON "idempotency_key" ("owner_id", "key") WHERE "promise_id" IS NOT NULL;
CREATE INDEX "idx_idempotency_key_by_promise" ON "idempotency_key" ("promise_id") WHERE "promise_id" IS NOT NULL;

ALTER TABLE "promises"
  ADD CONSTRAINT "promise_state" CHECK ("state" IN ('pending', 'resolved', 'rejected', 'cancelled', 'timed_out')),
  ADD CONSTRAINT "promise_settled_whole" CHECK (("state" = 'pending') = ("settled_at" IS NULL));
CREATE INDEX "ix_promises_timeout" ON "promises" ("timeout_at") WHERE "state" = 'pending' AND "timeout_at" IS NOT NULL;
CREATE INDEX "ix_promises_instance" ON "promises" ("app_instance_id") WHERE "app_instance_id" IS NOT NULL;
CREATE INDEX "ix_promises_settled" ON "promises" ("settled_at") WHERE "settled_at" IS NOT NULL AND "app_instance_id" IS NULL;
CREATE TRIGGER "promise_settles_once" BEFORE UPDATE OF "state", "value", "error" ON "promises"
  FOR EACH ROW WHEN (OLD."state" <> 'pending') EXECUTE FUNCTION refuse_change();

ALTER TABLE "webhook_sources"
  ADD CONSTRAINT "webhook_source_scheme" CHECK ("scheme" IN ('stripe', 'github', 'standard_webhooks')),
  ADD CONSTRAINT "webhook_source_place_whole" CHECK (("org_id" IS NULL) = ("project_id" IS NULL));

ALTER TABLE "webhook_deliveries"
  ADD CONSTRAINT "webhook_delivery_outcome" CHECK ("outcome" IN ('matched', 'waiting', 'ignored', 'expired'));
CREATE INDEX "ix_webhook_inbox_key" ON "webhook_deliveries" ("org_id", "key") WHERE "outcome" = 'waiting';
CREATE INDEX "ix_webhook_inbox_source" ON "webhook_deliveries" ("source_id", "id") WHERE "outcome" = 'waiting';
