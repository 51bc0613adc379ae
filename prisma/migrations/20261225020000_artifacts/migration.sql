ALTER TABLE "app_instances" ADD COLUMN     "artifact" JSONB,
ADD COLUMN     "artifact_id" UUID,
ADD COLUMN     "next_release" JSONB,
ADD COLUMN     "previous_release" JSONB,
ADD COLUMN     "reserved_gpus" INTEGER NOT NULL DEFAULT 0,
ADD COLUMN     "sealed_next_config" TEXT,
ADD COLUMN     "sealed_previous_config" TEXT;

CREATE TABLE "app_artifacts" (
    "id" UUID NOT NULL DEFAULT gen_random_uuid(),
    "org_id" UUID NOT NULL,
    "project_id" UUID NOT NULL,
    "app_slug" TEXT NOT NULL,
    "app_version" TEXT,
    "artifact_kind" TEXT NOT NULL,
    "uri" TEXT NOT NULL,
    "digest" TEXT NOT NULL,
    "size_bytes" BIGINT,
    "media_type" TEXT,
    "lifecycle_state" TEXT NOT NULL DEFAULT 'published',
    "trust_state" TEXT NOT NULL DEFAULT 'unverified',
    "trust_reason" TEXT,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT transaction_timestamp(),
    "updated_at" TIMESTAMPTZ(3) NOT NULL DEFAULT transaction_timestamp(),

    CONSTRAINT "app_artifacts_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "app_artifact_promotions" (
    "seq" BIGSERIAL NOT NULL,
    "project_id" UUID NOT NULL,
    "app_slug" TEXT NOT NULL,
    "channel" TEXT NOT NULL,
    "artifact_id" UUID NOT NULL,
    "promoted_by" UUID NOT NULL,
    "promoted_at" TIMESTAMPTZ(3) NOT NULL,
    "superseded_at" TIMESTAMPTZ(3),

    CONSTRAINT "app_artifact_promotions_pkey" PRIMARY KEY ("seq")
);

CREATE TABLE "registry_credentials" (
    "password_hash" TEXT NOT NULL,
    "repository" TEXT NOT NULL,
    "may_push" BOOLEAN NOT NULL,
    "project_id" UUID NOT NULL,
    "actor_id" UUID NOT NULL,
    "expires_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "registry_credentials_pkey" PRIMARY KEY ("password_hash")
);

CREATE TABLE "fleet_upgrades" (
    "id" UUID NOT NULL DEFAULT gen_random_uuid(),
    "app_slug" TEXT NOT NULL,
    "from_versions" TEXT[],
    "to_version" TEXT NOT NULL,
    "org_id" UUID,
    "labels" JSONB NOT NULL,
    "batch_size" INTEGER NOT NULL,
    "max_failures" INTEGER NOT NULL,
    "soak_seconds" INTEGER NOT NULL,
    "state" TEXT NOT NULL,
    "reason" TEXT,
    "batch" INTEGER NOT NULL DEFAULT 0,
    "forgiven" INTEGER NOT NULL DEFAULT 0,
    "soaks_until" TIMESTAMPTZ(3),
    "due_at" TIMESTAMPTZ(3),
    "requested_by_user_id" UUID NOT NULL,
    "correlation_id" TEXT NOT NULL,
    "traceparent" TEXT,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT transaction_timestamp(),
    "updated_at" TIMESTAMPTZ(3) NOT NULL DEFAULT transaction_timestamp(),

    CONSTRAINT "fleet_upgrades_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "fleet_upgrade_instances" (
    "fleet_upgrade_id" UUID NOT NULL,
    "app_instance_id" UUID NOT NULL,
    "state" TEXT NOT NULL DEFAULT 'pending',
    "reason" TEXT,
    "batch" INTEGER,

    CONSTRAINT "fleet_upgrade_instances_pkey" PRIMARY KEY ("fleet_upgrade_id","app_instance_id")
);

CREATE INDEX "app_artifacts_project_id_created_at_id_idx" ON "app_artifacts"("project_id", "created_at" DESC, "id" DESC);

CREATE UNIQUE INDEX "app_artifacts_id_project_id_key" ON "app_artifacts"("id", "project_id");

CREATE UNIQUE INDEX "app_artifacts_digest_project_id_app_slug_key" ON "app_artifacts"("digest", "project_id", "app_slug");

CREATE INDEX "app_artifact_promotions_project_id_seq_idx" ON "app_artifact_promotions"("project_id", "seq");

CREATE INDEX "app_artifact_promotions_artifact_id_idx" ON "app_artifact_promotions"("artifact_id");

CREATE INDEX "registry_credentials_expires_at_idx" ON "registry_credentials"("expires_at");

CREATE INDEX "fleet_upgrade_instances_fleet_upgrade_id_state_batch_idx" ON "fleet_upgrade_instances"("fleet_upgrade_id", "state", "batch");

ALTER TABLE "app_instances" ADD CONSTRAINT "instance_artifact_in_project" FOREIGN KEY ("artifact_id", "project_id") REFERENCES "app_artifacts"("id", "project_id") ON DELETE NO ACTION ON UPDATE NO ACTION;

ALTER TABLE "app_artifacts" ADD CONSTRAINT "artifact_project_in_org" FOREIGN KEY ("project_id", "org_id") REFERENCES "projects"("id", "org_id") ON DELETE CASCADE ON UPDATE NO ACTION;

ALTER TABLE "app_artifacts" ADD CONSTRAINT "app_artifacts_app_slug_fkey" FOREIGN KEY ("app_slug") REFERENCES "app_catalog"("slug") ON DELETE RESTRICT ON UPDATE NO ACTION;

ALTER TABLE "app_artifact_promotions" ADD CONSTRAINT "app_artifact_promotions_artifact_id_project_id_fkey" FOREIGN KEY ("artifact_id", "project_id") REFERENCES "app_artifacts"("id", "project_id") ON DELETE CASCADE ON UPDATE NO ACTION;

ALTER TABLE "fleet_upgrades" ADD CONSTRAINT "fleet_upgrades_app_slug_fkey" FOREIGN KEY ("app_slug") REFERENCES "app_catalog"("slug") ON DELETE RESTRICT ON UPDATE NO ACTION;

ALTER TABLE "fleet_upgrade_instances" ADD CONSTRAINT "fleet_upgrade_instances_fleet_upgrade_id_fkey" FOREIGN KEY ("fleet_upgrade_id") REFERENCES "fleet_upgrades"("id") ON DELETE CASCADE ON UPDATE NO ACTION;

ALTER TABLE "fleet_upgrade_instances" ADD CONSTRAINT "fleet_upgrade_instances_app_instance_id_fkey" FOREIGN KEY ("app_instance_id") REFERENCES "app_instances"("id") ON DELETE CASCADE ON UPDATE NO ACTION;

-- What the Prisma schema cannot say.

ALTER TABLE "app_artifacts"
  ADD CONSTRAINT "artifact_kind" CHECK ("artifact_kind" IN ('oci', 'blob')),
  ADD CONSTRAINT "artifact_lifecycle_state" CHECK ("lifecycle_state" IN ('published', 'promoted', 'deprecated', 'retired')),
  ADD CONSTRAINT "artifact_trust_state" CHECK ("trust_state" IN ('unverified', 'verified', 'failed_verification', 'revoked'));
CREATE TRIGGER "source_is_immutable" BEFORE UPDATE OF "artifact_kind", "uri", "digest" ON "app_artifacts"
  FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();
CREATE UNIQUE INDEX "ux_app_artifact_channels" ON "app_artifact_promotions" ("project_id", "app_slug", "channel")
  WHERE "superseded_at" IS NULL;

CREATE UNIQUE INDEX "ux_fleet_upgrades_running" ON "fleet_upgrades" ("app_slug") WHERE "state" = 'running';
CREATE INDEX "ix_fleet_upgrades_due" ON "fleet_upgrades" ("due_at") WHERE "due_at" IS NOT NULL;

CREATE OR REPLACE FUNCTION keep_totals() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
  more_instances integer := (NEW."status" <> 'deleted')::integer - coalesce((OLD."status" <> 'deleted')::integer, 0);
  more_gpus integer := NEW."holds_gpus"::integer * (NEW."total_gpus" + NEW."reserved_gpus")
    - coalesce(OLD."holds_gpus"::integer * (OLD."total_gpus" + OLD."reserved_gpus"), 0);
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
CREATE OR REPLACE TRIGGER "totals_kept"
  AFTER INSERT OR UPDATE OF "status", "total_gpus", "reserved_gpus", "holds_gpus" ON "app_instances"
  FOR EACH ROW EXECUTE FUNCTION keep_totals();
