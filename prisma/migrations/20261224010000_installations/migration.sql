ALTER TABLE "app_catalog" ADD COLUMN     "requires_activation" BOOLEAN NOT NULL DEFAULT false;

ALTER TABLE "app_instances" ADD COLUMN     "stop_cause" TEXT;

CREATE TABLE "event_horizons" (
    "project_id" UUID NOT NULL,
    "position" BIGINT NOT NULL,

    CONSTRAINT "event_horizons_pkey" PRIMARY KEY ("project_id")
);

CREATE TABLE "engine_installed_apps" (
    "id" UUID NOT NULL DEFAULT gen_random_uuid(),
    "org_id" UUID NOT NULL,
    "project_id" UUID NOT NULL,
    "app_id" TEXT NOT NULL,
    "installed_at" TIMESTAMPTZ(3) NOT NULL DEFAULT transaction_timestamp(),
    "installed_by" UUID,
    "activated_at" TIMESTAMPTZ(3),
    "suspended_at" TIMESTAMPTZ(3),
    "suspended_by" TEXT[] DEFAULT ARRAY[]::TEXT[],
    "activated_by_platform" BOOLEAN NOT NULL DEFAULT false,
    "settings" JSONB NOT NULL DEFAULT '{}',

    CONSTRAINT "engine_installed_apps_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "engine_nonces" (
    "nonce" TEXT NOT NULL,
    "action" TEXT NOT NULL,
    "project_id" UUID NOT NULL,
    "app_id" TEXT NOT NULL,
    "requested_by" UUID NOT NULL,
    "correlation_id" TEXT NOT NULL,
    "traceparent" TEXT,
    "state" TEXT NOT NULL DEFAULT 'open',
    "heard" BIGINT NOT NULL DEFAULT -1,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT transaction_timestamp(),
    "expires_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "engine_nonces_pkey" PRIMARY KEY ("nonce")
);

CREATE TABLE "central_sequences" (
    "project_id" UUID NOT NULL,
    "app_id" TEXT NOT NULL,
    "heard" BIGINT NOT NULL,
    "settled" BIGINT NOT NULL,

    CONSTRAINT "central_sequences_pkey" PRIMARY KEY ("project_id","app_id")
);

CREATE INDEX "engine_installed_apps_installed_at_id_idx" ON "engine_installed_apps"("installed_at", "id");

CREATE UNIQUE INDEX "engine_installed_apps_project_id_app_id_key" ON "engine_installed_apps"("project_id", "app_id");

CREATE INDEX "idx_engine_nonces_expires_at" ON "engine_nonces"("expires_at");

CREATE INDEX "engine_nonces_project_id_app_id_idx" ON "engine_nonces"("project_id", "app_id");

CREATE INDEX "app_work_leases_created_at_idx" ON "app_work_leases"("created_at");

CREATE INDEX "idempotency_key_expires_at_idx" ON "idempotency_key"("expires_at");

ALTER TABLE "engine_installed_apps" ADD CONSTRAINT "engine_installed_apps_project_id_org_id_fkey" FOREIGN KEY ("project_id", "org_id") REFERENCES "projects"("id", "org_id") ON DELETE CASCADE ON UPDATE NO ACTION;

ALTER TABLE "engine_installed_apps" ADD CONSTRAINT "engine_installed_apps_app_id_fkey" FOREIGN KEY ("app_id") REFERENCES "app_catalog"("slug") ON DELETE RESTRICT ON UPDATE NO ACTION;

ALTER TABLE "engine_installed_apps" ADD CONSTRAINT "engine_installed_apps_installed_by_fkey" FOREIGN KEY ("installed_by") REFERENCES "users"("id") ON DELETE NO ACTION ON UPDATE NO ACTION;

ALTER TABLE "app_instances" ADD COLUMN "holds_gpus" BOOLEAN NOT NULL DEFAULT true;

-- What follows cannot be said in schema.prisma.

ALTER TABLE "engine_installed_apps" ADD CONSTRAINT "installation_suspension_whole" CHECK (
  ("suspended_at" IS NULL) = (cardinality("suspended_by") = 0) AND "suspended_by" <@ ARRAY['central', 'platform']);

ALTER TABLE "engine_nonces" ADD CONSTRAINT "nonce_action" CHECK ("action" IN ('install', 'activate', 'uninstall'));

ALTER TABLE "app_instances"
  DROP CONSTRAINT "instance_status",
  ADD CONSTRAINT "instance_status" CHECK (
    "status" IN ('requested', 'deploying', 'running', 'failed', 'stopped', 'deleting', 'deleted'));

-- A stopped instance holds no GPUs. Deleting one does not take them back.
UPDATE "app_instances" SET "holds_gpus" = false WHERE "status" = 'deleted';
CREATE OR REPLACE FUNCTION keep_totals() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
  more_instances integer := (NEW."status" <> 'deleted')::integer - coalesce((OLD."status" <> 'deleted')::integer, 0);
  more_gpus integer := NEW."holds_gpus"::integer * NEW."total_gpus" - coalesce(OLD."holds_gpus"::integer * OLD."total_gpus", 0);
BEGIN
  IF more_instances <> 0 THEN
    UPDATE "app_instance_totals" SET "instances" = "instances" + more_instances
      WHERE "project_id" = NEW."project_id" AND "app_id" = NEW."app_id";
  END IF;
  IF more_gpus <> 0 THEN
    UPDATE "org_gpu_totals" SET "gpus" = "gpus" + more_gpus WHERE "org_id" = NEW."org_id";
  END IF;
  RETURN NULL;
END $$;
CREATE OR REPLACE TRIGGER "totals_kept" AFTER INSERT OR UPDATE OF "status", "total_gpus", "holds_gpus" ON "app_instances"
  FOR EACH ROW EXECUTE FUNCTION keep_totals();
