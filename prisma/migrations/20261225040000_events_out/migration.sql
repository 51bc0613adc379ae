CREATE TABLE "event_consumers" (
    "name" TEXT NOT NULL,
    "position" BIGINT NOT NULL DEFAULT 0,
    "stream_sequence" BIGINT NOT NULL DEFAULT 0,
    "holder" UUID,
    "held_until" TIMESTAMPTZ(3),

    CONSTRAINT "event_consumers_pkey" PRIMARY KEY ("name")
);

CREATE TABLE "webhook_subscriptions" (
    "id" UUID NOT NULL,
    "org_id" UUID,
    "project_id" UUID,
    "display_name" TEXT NOT NULL,
    "url" TEXT NOT NULL,
    "event_types" TEXT[],
    "disabled_reason" TEXT,
    "after_position" BIGINT NOT NULL,
    "sealed_secret" TEXT NOT NULL,
    "sealed_old_secret" TEXT,
    "old_secret_expires_at" TIMESTAMPTZ(3),
    "last_success_at" TIMESTAMPTZ(3),
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT transaction_timestamp(),

    CONSTRAINT "webhook_subscriptions_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "webhook_outbound_deliveries" (
    "seq" BIGSERIAL NOT NULL,
    "subscription_id" UUID NOT NULL,
    "event_id" UUID NOT NULL,
    "event" JSONB NOT NULL,
    "state" TEXT NOT NULL DEFAULT 'pending',
    "tries" INTEGER NOT NULL DEFAULT 0,
    "attempts" JSONB NOT NULL DEFAULT '[]',
    "in_flight" BOOLEAN NOT NULL DEFAULT false,
    "due_at" TIMESTAMPTZ(3),
    "queued_at" TIMESTAMPTZ(3) NOT NULL DEFAULT transaction_timestamp(),
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT transaction_timestamp(),

    CONSTRAINT "webhook_outbound_deliveries_pkey" PRIMARY KEY ("seq")
);

CREATE INDEX "webhook_subscriptions_project_id_idx" ON "webhook_subscriptions"("project_id");

CREATE INDEX "webhook_outbound_deliveries_subscription_id_seq_idx" ON "webhook_outbound_deliveries"("subscription_id", "seq");

CREATE UNIQUE INDEX "webhook_outbound_deliveries_event_id_subscription_id_key" ON "webhook_outbound_deliveries"("event_id", "subscription_id");

ALTER TABLE "webhook_subscriptions" ADD CONSTRAINT "webhook_subscriptions_project_id_org_id_fkey" FOREIGN KEY ("project_id", "org_id") REFERENCES "projects"("id", "org_id") ON DELETE CASCADE ON UPDATE NO ACTION;

ALTER TABLE "webhook_outbound_deliveries" ADD CONSTRAINT "webhook_outbound_deliveries_subscription_id_fkey" FOREIGN KEY ("subscription_id") REFERENCES "webhook_subscriptions"("id") ON DELETE CASCADE ON UPDATE NO ACTION;

-- What the Prisma schema cannot say.

CREATE INDEX "ix_events_position" ON "events" ("position") WHERE "position" IS NOT NULL;
CREATE INDEX "ix_events_org" ON "events" ("org_id", "position") WHERE "position" IS NOT NULL;
CREATE INDEX "ix_events_correlation" ON "events" ("correlation_id") WHERE "position" IS NOT NULL;

INSERT INTO "event_consumers" ("name", "position") SELECT unnest(ARRAY['webhooks', 'log']), "head" FROM "event_feed";

ALTER TABLE "webhook_outbound_deliveries"
  ADD CONSTRAINT "outbound_delivery_state" CHECK ("state" IN ('pending', 'succeeded', 'failed')),
  ADD CONSTRAINT "outbound_delivery_due_while_pending" CHECK (("state" = 'pending') = ("due_at" IS NOT NULL));
CREATE INDEX "ix_outbound_deliveries_due" ON "webhook_outbound_deliveries" ("subscription_id", "due_at", "seq")
  WHERE "due_at" IS NOT NULL;
