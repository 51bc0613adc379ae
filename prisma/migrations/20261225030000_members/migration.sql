ALTER TABLE "service_accounts" ADD COLUMN     "fleet_operator_id" UUID;

ALTER TABLE "api_keys" ADD COLUMN     "fleet_operator_id" UUID;

ALTER TABLE "app_instances" ADD COLUMN     "member_operation_id" UUID,
ADD COLUMN     "members" JSONB,
ADD COLUMN     "next_members" JSONB,
ADD COLUMN     "release_id" UUID,
ADD COLUMN     "shared_runtime_id" UUID;

ALTER TABLE "idempotency_key" ADD COLUMN     "member_operation_id" UUID;

CREATE TABLE "app_member_operations" (
    "id" UUID NOT NULL,
    "app_instance_id" UUID NOT NULL,
    "operation" TEXT NOT NULL,
    "component_key" TEXT NOT NULL,
    "member_id" UUID NOT NULL,
    "new_member_id" UUID,
    "status" TEXT NOT NULL DEFAULT 'pending',
    "reason" TEXT,
    "correlation_id" TEXT NOT NULL,
    "traceparent" TEXT,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT transaction_timestamp(),
    "finished_at" TIMESTAMPTZ(3),

    CONSTRAINT "app_member_operations_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "fleet_operators" (
    "id" UUID NOT NULL DEFAULT gen_random_uuid(),
    "display_name" TEXT NOT NULL,
    "routing" JSONB NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT transaction_timestamp(),
    "revoked_at" TIMESTAMPTZ(3),

    CONSTRAINT "fleet_operators_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "shared_runtimes" (
    "id" UUID NOT NULL DEFAULT gen_random_uuid(),
    "org_id" UUID NOT NULL,
    "host_project_id" UUID NOT NULL,
    "app_instance_id" UUID NOT NULL,
    "display_name" TEXT NOT NULL,
    "allowed_project_ids" JSONB,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT transaction_timestamp(),
    "deleted_at" TIMESTAMPTZ(3),

    CONSTRAINT "shared_runtimes_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "shared_runtime_attachments" (
    "id" UUID NOT NULL DEFAULT gen_random_uuid(),
    "shared_runtime_id" UUID NOT NULL,
    "org_id" UUID NOT NULL,
    "project_id" UUID NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT transaction_timestamp(),
    "detached_at" TIMESTAMPTZ(3),

    CONSTRAINT "shared_runtime_attachments_pkey" PRIMARY KEY ("id")
);

CREATE INDEX "app_member_operations_app_instance_id_created_at_idx" ON "app_member_operations"("app_instance_id", "created_at" DESC);

CREATE INDEX "shared_runtimes_org_id_idx" ON "shared_runtimes"("org_id");

CREATE UNIQUE INDEX "shared_runtimes_id_org_id_key" ON "shared_runtimes"("id", "org_id");

CREATE INDEX "shared_runtime_attachments_shared_runtime_id_idx" ON "shared_runtime_attachments"("shared_runtime_id");

CREATE INDEX "shared_runtime_attachments_project_id_idx" ON "shared_runtime_attachments"("project_id");

CREATE UNIQUE INDEX "service_accounts_fleet_operator_id_project_id_key" ON "service_accounts"("fleet_operator_id", "project_id");

ALTER TABLE "service_accounts" ADD CONSTRAINT "service_accounts_fleet_operator_id_fkey" FOREIGN KEY ("fleet_operator_id") REFERENCES "fleet_operators"("id") ON DELETE NO ACTION ON UPDATE NO ACTION;

ALTER TABLE "api_keys" ADD CONSTRAINT "api_keys_fleet_operator_id_fkey" FOREIGN KEY ("fleet_operator_id") REFERENCES "fleet_operators"("id") ON DELETE NO ACTION ON UPDATE NO ACTION;

ALTER TABLE "idempotency_key" ADD CONSTRAINT "idempotency_key_member_operation_id_fkey" FOREIGN KEY ("member_operation_id") REFERENCES "app_member_operations"("id") ON DELETE CASCADE ON UPDATE NO ACTION;

ALTER TABLE "app_member_operations" ADD CONSTRAINT "app_member_operations_app_instance_id_fkey" FOREIGN KEY ("app_instance_id") REFERENCES "app_instances"("id") ON DELETE CASCADE ON UPDATE NO ACTION;

ALTER TABLE "shared_runtimes" ADD CONSTRAINT "shared_runtimes_app_instance_id_fkey" FOREIGN KEY ("app_instance_id") REFERENCES "app_instances"("id") ON DELETE CASCADE ON UPDATE NO ACTION;

ALTER TABLE "shared_runtime_attachments" ADD CONSTRAINT "shared_runtime_attachments_shared_runtime_id_org_id_fkey" FOREIGN KEY ("shared_runtime_id", "org_id") REFERENCES "shared_runtimes"("id", "org_id") ON DELETE CASCADE ON UPDATE NO ACTION;

ALTER TABLE "shared_runtime_attachments" ADD CONSTRAINT "shared_runtime_attachments_project_id_org_id_fkey" FOREIGN KEY ("project_id", "org_id") REFERENCES "projects"("id", "org_id") ON DELETE CASCADE ON UPDATE NO ACTION;

ALTER TABLE "app_instances" ADD COLUMN "defaulted_config" JSONB NOT NULL DEFAULT '[]';

-- What the Prisma schema cannot say.

UPDATE "app_instances" SET "release_id" = "id", "members" = jsonb_build_array(jsonb_build_object(
  'id', "id", 'component_key', 'main', 'index', 0, 'gpus', "total_gpus", 'desired_state', 'running',
  'status', 'running', 'reason', NULL, 'adapter_detail', '{}'::jsonb));
ALTER TABLE "app_instances" ALTER "release_id" SET NOT NULL, ALTER "members" SET NOT NULL;

ALTER TABLE "idempotency_key"
  DROP CONSTRAINT "idempotency_key_execution_check",
  ADD CONSTRAINT "idempotency_key_execution_check"
    CHECK (num_nonnulls("app_instance_id", "member_operation_id", "promise_id") <= 1);
ALTER TABLE "api_keys"
  DROP CONSTRAINT "api_key_has_one_holder",
  ADD CONSTRAINT "api_key_has_one_holder" CHECK (num_nonnulls("user_id", "service_account_id", "fleet_operator_id") = 1);

CREATE UNIQUE INDEX "ux_attachments_open" ON "shared_runtime_attachments" ("shared_runtime_id", "project_id")
  WHERE "detached_at" IS NULL;
