CREATE TABLE "organizations" (
    "id" UUID NOT NULL DEFAULT gen_random_uuid(),
    "slug" TEXT NOT NULL,
    "display_name" TEXT NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT transaction_timestamp(),
    "archived_at" TIMESTAMPTZ(3),

    CONSTRAINT "organizations_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "projects" (
    "id" UUID NOT NULL DEFAULT gen_random_uuid(),
    "org_id" UUID NOT NULL,
    "slug" TEXT NOT NULL,
    "display_name" TEXT NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT transaction_timestamp(),
    "archived_at" TIMESTAMPTZ(3),

    CONSTRAINT "projects_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "users" (
    "id" UUID NOT NULL DEFAULT gen_random_uuid(),
    "issuer" TEXT,
    "subject" TEXT,
    "display_name" TEXT,
    "email" TEXT,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT transaction_timestamp(),

    CONSTRAINT "users_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "memberships" (
    "id" UUID NOT NULL DEFAULT gen_random_uuid(),
    "user_id" UUID NOT NULL,
    "org_id" UUID,
    "project_id" UUID,
    "role" TEXT NOT NULL,
    "reason" TEXT,
    "expires_at" TIMESTAMPTZ(3),
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT transaction_timestamp(),

    CONSTRAINT "memberships_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "service_accounts" (
    "id" UUID NOT NULL DEFAULT gen_random_uuid(),
    "org_id" UUID NOT NULL,
    "project_id" UUID NOT NULL,
    "display_name" TEXT NOT NULL,
    "scopes" TEXT[],
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT transaction_timestamp(),
    "revoked_at" TIMESTAMPTZ(3),

    CONSTRAINT "service_accounts_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "api_keys" (
    "id" UUID NOT NULL DEFAULT gen_random_uuid(),
    "user_id" UUID,
    "service_account_id" UUID,
    "display_name" TEXT NOT NULL,
    "prefix" TEXT NOT NULL,
    "token_hash" TEXT NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT transaction_timestamp(),
    "expires_at" TIMESTAMPTZ(3),
    "revoked_at" TIMESTAMPTZ(3),

    CONSTRAINT "api_keys_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "app_catalog" (
    "id" UUID NOT NULL DEFAULT gen_random_uuid(),
    "slug" TEXT NOT NULL,
    "display_name" TEXT NOT NULL,
    "category" TEXT NOT NULL,
    "publisher" TEXT NOT NULL,
    "status" TEXT NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT transaction_timestamp(),
    "updated_at" TIMESTAMPTZ(3) NOT NULL DEFAULT transaction_timestamp(),

    CONSTRAINT "app_catalog_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "app_versions" (
    "id" UUID NOT NULL DEFAULT gen_random_uuid(),
    "app_id" UUID NOT NULL,
    "version" TEXT NOT NULL,
    "runtime_backend" TEXT NOT NULL,
    "manifest" JSONB NOT NULL,
    "status" TEXT NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT transaction_timestamp(),

    CONSTRAINT "app_versions_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "project_app_entitlements" (
    "id" UUID NOT NULL DEFAULT gen_random_uuid(),
    "org_id" UUID NOT NULL,
    "project_id" UUID NOT NULL,
    "app_id" UUID NOT NULL,
    "enabled" BOOLEAN NOT NULL DEFAULT true,
    "policy_overrides" JSONB NOT NULL DEFAULT '{}',
    "updated_by_user_id" UUID,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT transaction_timestamp(),
    "updated_at" TIMESTAMPTZ(3) NOT NULL DEFAULT transaction_timestamp(),

    CONSTRAINT "project_app_entitlements_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "policies" (
    "id" UUID NOT NULL DEFAULT gen_random_uuid(),
    "org_id" UUID,
    "rules" JSONB NOT NULL,

    CONSTRAINT "policies_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "rules_revision" (
    "singleton" BOOLEAN NOT NULL DEFAULT true,
    "revision" INTEGER NOT NULL DEFAULT 0,

    CONSTRAINT "rules_revision_pkey" PRIMARY KEY ("singleton")
);

CREATE TABLE "app_instances" (
    "id" UUID NOT NULL,
    "resource_name" TEXT NOT NULL,
    "org_id" UUID NOT NULL,
    "project_id" UUID NOT NULL,
    "app_id" UUID NOT NULL,
    "app_version_id" UUID NOT NULL,
    "display_name" TEXT NOT NULL,
    "operating_mode" TEXT NOT NULL DEFAULT 'tenant_dedicated',
    "control_plane_scope" TEXT NOT NULL DEFAULT 'project',
    "tenant_boundary_mode" TEXT NOT NULL DEFAULT 'tenant_isolated',
    "status" TEXT NOT NULL,
    "requested_by_user_id" UUID,
    "requested_by_service_account_id" UUID,
    "operator_service_account_id" UUID,
    "config" JSONB NOT NULL DEFAULT '{}',
    "runtime_state" JSONB NOT NULL DEFAULT '{}',
    "labels" JSONB NOT NULL DEFAULT '{}',
    "failure_reason" TEXT,
    "region" TEXT,
    "sku" TEXT,
    "gpus" INTEGER,
    "total_gpus" INTEGER NOT NULL DEFAULT 0,
    "revision" INTEGER NOT NULL DEFAULT 1,
    "operation_kind" TEXT NOT NULL,
    "operation_state" TEXT NOT NULL,
    "operation_reason" TEXT,
    "operation_attempts" INTEGER NOT NULL DEFAULT 0,
    "operation_deadline_at" TIMESTAMPTZ(3) NOT NULL,
    "operation_correlation_id" TEXT NOT NULL,
    "operation_traceparent" TEXT,
    "operator_chosen" BOOLEAN NOT NULL DEFAULT false,
    "claims" INTEGER NOT NULL DEFAULT 0,
    "declined_by" UUID,
    "lease_id" UUID,
    "work_due_at" TIMESTAMPTZ(3),
    "review_at" TIMESTAMPTZ(3),
    "health_status" TEXT NOT NULL DEFAULT 'unknown',
    "health_reason" TEXT,
    "last_heartbeat_at" TIMESTAMPTZ(3),
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT transaction_timestamp(),
    "updated_at" TIMESTAMPTZ(3) NOT NULL DEFAULT transaction_timestamp(),
    "deleted_at" TIMESTAMPTZ(3),
    "force_deleted_at" TIMESTAMPTZ(3),

    CONSTRAINT "app_instances_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "app_instance_totals" (
    "project_id" UUID NOT NULL,
    "app_id" UUID NOT NULL,
    "instances" INTEGER NOT NULL DEFAULT 0,

    CONSTRAINT "app_instance_totals_pkey" PRIMARY KEY ("project_id","app_id")
);

CREATE TABLE "org_gpu_totals" (
    "org_id" UUID NOT NULL,
    "gpus" BIGINT NOT NULL DEFAULT 0,

    CONSTRAINT "org_gpu_totals_pkey" PRIMARY KEY ("org_id")
);

CREATE TABLE "app_work_leases" (
    "id" UUID NOT NULL,
    "app_instance_id" UUID NOT NULL,
    "service_account_id" UUID NOT NULL,
    "lease_seconds" INTEGER NOT NULL,
    "outcome" TEXT,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT transaction_timestamp(),

    CONSTRAINT "app_work_leases_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "idempotency_key" (
    "owner_type" TEXT NOT NULL,
    "owner_id" UUID NOT NULL,
    "key" TEXT NOT NULL,
    "request_hash" TEXT NOT NULL,
    "app_instance_id" UUID,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT transaction_timestamp(),
    "expires_at" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "idempotency_key_pkey" PRIMARY KEY ("owner_id","key","owner_type")
);

CREATE TABLE "events" (
    "seq" BIGSERIAL NOT NULL,
    "position" BIGINT,
    "event_id" UUID NOT NULL DEFAULT gen_random_uuid(),
    "event_type" TEXT NOT NULL,
    "version" INTEGER NOT NULL DEFAULT 1,
    "occurred_at" TIMESTAMPTZ(3) NOT NULL DEFAULT transaction_timestamp(),
    "org_id" UUID NOT NULL,
    "project_id" UUID NOT NULL,
    "app_instance_id" UUID,
    "correlation_id" TEXT NOT NULL,
    "traceparent" TEXT,
    "payload" JSONB NOT NULL,

    CONSTRAINT "events_pkey" PRIMARY KEY ("seq")
);

CREATE TABLE "event_feed" (
    "singleton" BOOLEAN NOT NULL DEFAULT true,
    "head" BIGINT NOT NULL DEFAULT 0,

    CONSTRAINT "event_feed_pkey" PRIMARY KEY ("singleton")
);

CREATE TABLE "audit_entries" (
    "seq" BIGSERIAL NOT NULL,
    "id" UUID NOT NULL DEFAULT gen_random_uuid(),
    "occurred_at" TIMESTAMPTZ(3) NOT NULL DEFAULT transaction_timestamp(),
    "operation" TEXT NOT NULL,
    "outcome" TEXT NOT NULL,
    "actor_type" TEXT NOT NULL,
    "actor_id" UUID,
    "org_id" UUID,
    "project_id" UUID,
    "target_type" TEXT NOT NULL,
    "target_id" TEXT NOT NULL,
    "correlation_id" TEXT NOT NULL,
    "traceparent" TEXT,
    "details" JSONB NOT NULL,

    CONSTRAINT "audit_entries_pkey" PRIMARY KEY ("seq")
);

CREATE UNIQUE INDEX "organizations_slug_key" ON "organizations"("slug");

CREATE UNIQUE INDEX "projects_org_id_slug_key" ON "projects"("org_id", "slug");

CREATE UNIQUE INDEX "projects_id_org_id_key" ON "projects"("id", "org_id");

CREATE UNIQUE INDEX "users_issuer_subject_key" ON "users"("issuer", "subject");

CREATE INDEX "memberships_user_id_idx" ON "memberships"("user_id");

CREATE INDEX "memberships_org_id_project_id_idx" ON "memberships"("org_id", "project_id");

CREATE UNIQUE INDEX "service_accounts_project_id_org_id_id_key" ON "service_accounts"("project_id", "org_id", "id");

CREATE UNIQUE INDEX "api_keys_token_hash_key" ON "api_keys"("token_hash");

CREATE INDEX "api_keys_user_id_idx" ON "api_keys"("user_id");

CREATE INDEX "api_keys_service_account_id_idx" ON "api_keys"("service_account_id");

CREATE UNIQUE INDEX "app_catalog_slug_key" ON "app_catalog"("slug");

CREATE INDEX "ix_app_versions_app_status" ON "app_versions"("app_id", "status", "created_at" DESC);

CREATE UNIQUE INDEX "app_versions_app_id_version_key" ON "app_versions"("app_id", "version");

CREATE UNIQUE INDEX "app_versions_id_app_id_key" ON "app_versions"("id", "app_id");

CREATE INDEX "ix_project_app_entitlements_project" ON "project_app_entitlements"("project_id");

CREATE UNIQUE INDEX "project_app_entitlements_project_id_app_id_key" ON "project_app_entitlements"("project_id", "app_id");

CREATE UNIQUE INDEX "policies_org_id_key" ON "policies"("org_id");

CREATE UNIQUE INDEX "app_instances_resource_name_key" ON "app_instances"("resource_name");

CREATE INDEX "ix_app_instances_project_status_created" ON "app_instances"("project_id", "status", "created_at" DESC);

CREATE INDEX "ix_app_instances_org_status" ON "app_instances"("org_id", "status");

CREATE INDEX "ix_app_instances_project_created" ON "app_instances"("project_id", "created_at" DESC, "id" DESC);

CREATE INDEX "audit_entries_project_id_seq_idx" ON "audit_entries"("project_id", "seq");

CREATE INDEX "audit_entries_org_id_seq_idx" ON "audit_entries"("org_id", "seq");

CREATE INDEX "audit_entries_correlation_id_idx" ON "audit_entries"("correlation_id");

ALTER TABLE "projects" ADD CONSTRAINT "projects_org_id_fkey" FOREIGN KEY ("org_id") REFERENCES "organizations"("id") ON DELETE CASCADE ON UPDATE NO ACTION;

ALTER TABLE "memberships" ADD CONSTRAINT "memberships_user_id_fkey" FOREIGN KEY ("user_id") REFERENCES "users"("id") ON DELETE NO ACTION ON UPDATE NO ACTION;

ALTER TABLE "memberships" ADD CONSTRAINT "memberships_org_id_fkey" FOREIGN KEY ("org_id") REFERENCES "organizations"("id") ON DELETE CASCADE ON UPDATE NO ACTION;

ALTER TABLE "memberships" ADD CONSTRAINT "memberships_project_id_org_id_fkey" FOREIGN KEY ("project_id", "org_id") REFERENCES "projects"("id", "org_id") ON DELETE CASCADE ON UPDATE NO ACTION;

ALTER TABLE "service_accounts" ADD CONSTRAINT "service_accounts_project_id_org_id_fkey" FOREIGN KEY ("project_id", "org_id") REFERENCES "projects"("id", "org_id") ON DELETE CASCADE ON UPDATE NO ACTION;

ALTER TABLE "api_keys" ADD CONSTRAINT "api_keys_user_id_fkey" FOREIGN KEY ("user_id") REFERENCES "users"("id") ON DELETE NO ACTION ON UPDATE NO ACTION;

ALTER TABLE "api_keys" ADD CONSTRAINT "api_keys_service_account_id_fkey" FOREIGN KEY ("service_account_id") REFERENCES "service_accounts"("id") ON DELETE CASCADE ON UPDATE NO ACTION;

ALTER TABLE "app_versions" ADD CONSTRAINT "app_versions_app_id_fkey" FOREIGN KEY ("app_id") REFERENCES "app_catalog"("id") ON DELETE CASCADE ON UPDATE NO ACTION;

ALTER TABLE "project_app_entitlements" ADD CONSTRAINT "project_app_entitlements_org_id_fkey" FOREIGN KEY ("org_id") REFERENCES "organizations"("id") ON DELETE CASCADE ON UPDATE NO ACTION;

ALTER TABLE "project_app_entitlements" ADD CONSTRAINT "entitlement_project_in_org" FOREIGN KEY ("project_id", "org_id") REFERENCES "projects"("id", "org_id") ON DELETE CASCADE ON UPDATE NO ACTION;

ALTER TABLE "project_app_entitlements" ADD CONSTRAINT "project_app_entitlements_app_id_fkey" FOREIGN KEY ("app_id") REFERENCES "app_catalog"("id") ON DELETE CASCADE ON UPDATE NO ACTION;

ALTER TABLE "project_app_entitlements" ADD CONSTRAINT "project_app_entitlements_updated_by_user_id_fkey" FOREIGN KEY ("updated_by_user_id") REFERENCES "users"("id") ON DELETE NO ACTION ON UPDATE NO ACTION;

ALTER TABLE "policies" ADD CONSTRAINT "policies_org_id_fkey" FOREIGN KEY ("org_id") REFERENCES "organizations"("id") ON DELETE CASCADE ON UPDATE NO ACTION;

ALTER TABLE "app_instances" ADD CONSTRAINT "app_instances_org_id_fkey" FOREIGN KEY ("org_id") REFERENCES "organizations"("id") ON DELETE CASCADE ON UPDATE NO ACTION;

ALTER TABLE "app_instances" ADD CONSTRAINT "instance_project_in_org" FOREIGN KEY ("project_id", "org_id") REFERENCES "projects"("id", "org_id") ON DELETE CASCADE ON UPDATE NO ACTION;

ALTER TABLE "app_instances" ADD CONSTRAINT "app_instances_app_id_fkey" FOREIGN KEY ("app_id") REFERENCES "app_catalog"("id") ON DELETE RESTRICT ON UPDATE NO ACTION;

ALTER TABLE "app_instances" ADD CONSTRAINT "instance_version_of_app" FOREIGN KEY ("app_version_id", "app_id") REFERENCES "app_versions"("id", "app_id") ON DELETE RESTRICT ON UPDATE NO ACTION;

ALTER TABLE "app_instances" ADD CONSTRAINT "app_instances_requested_by_user_id_fkey" FOREIGN KEY ("requested_by_user_id") REFERENCES "users"("id") ON DELETE NO ACTION ON UPDATE NO ACTION;

ALTER TABLE "app_instances" ADD CONSTRAINT "app_instances_requested_by_service_account_id_fkey" FOREIGN KEY ("requested_by_service_account_id") REFERENCES "service_accounts"("id") ON DELETE NO ACTION ON UPDATE NO ACTION;

ALTER TABLE "app_instances" ADD CONSTRAINT "instance_operator_in_project" FOREIGN KEY ("project_id", "org_id", "operator_service_account_id") REFERENCES "service_accounts"("project_id", "org_id", "id") ON DELETE NO ACTION ON UPDATE NO ACTION;

ALTER TABLE "app_instance_totals" ADD CONSTRAINT "app_instance_totals_project_id_fkey" FOREIGN KEY ("project_id") REFERENCES "projects"("id") ON DELETE CASCADE ON UPDATE NO ACTION;

ALTER TABLE "app_instance_totals" ADD CONSTRAINT "app_instance_totals_app_id_fkey" FOREIGN KEY ("app_id") REFERENCES "app_catalog"("id") ON DELETE CASCADE ON UPDATE NO ACTION;

ALTER TABLE "org_gpu_totals" ADD CONSTRAINT "org_gpu_totals_org_id_fkey" FOREIGN KEY ("org_id") REFERENCES "organizations"("id") ON DELETE CASCADE ON UPDATE NO ACTION;

ALTER TABLE "app_work_leases" ADD CONSTRAINT "app_work_leases_app_instance_id_fkey" FOREIGN KEY ("app_instance_id") REFERENCES "app_instances"("id") ON DELETE CASCADE ON UPDATE NO ACTION;

ALTER TABLE "idempotency_key" ADD CONSTRAINT "idempotency_key_app_instance_id_fkey" FOREIGN KEY ("app_instance_id") REFERENCES "app_instances"("id") ON DELETE CASCADE ON UPDATE NO ACTION;

-- What follows cannot be said in schema.prisma.

ALTER TABLE "users" ADD CONSTRAINT "user_identity_whole" CHECK (("issuer" IS NULL) = ("subject" IS NULL));

ALTER TABLE "memberships"
  ADD CONSTRAINT "membership_role_fits_level" CHECK (
    CASE
      WHEN "role" IN ('platform_superadmin', 'platform_ops') THEN "org_id" IS NULL AND "project_id" IS NULL
      WHEN "role" IN ('tenant_owner', 'tenant_admin') THEN "org_id" IS NOT NULL AND "project_id" IS NULL
      WHEN "role" IN ('project_owner', 'project_admin', 'project_member', 'project_viewer')
        THEN "org_id" IS NOT NULL AND "project_id" IS NOT NULL
      ELSE false
    END),
  ADD CONSTRAINT "membership_break_glass_has_reason" CHECK (("expires_at" IS NULL) = ("reason" IS NULL));
-- In one place, a user has at most one standing membership and one from breaking glass.
CREATE UNIQUE INDEX "ux_memberships_user_place" ON "memberships"
  ("user_id", (coalesce("project_id", "org_id", "user_id")), ("project_id" IS NULL), ("expires_at" IS NULL));

ALTER TABLE "api_keys" ADD CONSTRAINT "api_key_has_one_holder" CHECK (num_nonnulls("user_id", "service_account_id") = 1);

ALTER TABLE "app_catalog" ADD CONSTRAINT "app_status" CHECK ("status" IN ('active', 'deprecated', 'disabled'));

ALTER TABLE "app_versions"
  ADD CONSTRAINT "version_status" CHECK ("status" IN ('active', 'deprecated', 'disabled')),
  ADD CONSTRAINT "version_runtime_backend" CHECK ("runtime_backend" IN ('k8s', 'rke2', 'slurm', 'ray', 'bare_metal'));

ALTER TABLE "app_instances"
  ADD CONSTRAINT "instance_status" CHECK ("status" IN ('requested', 'deploying', 'running', 'failed', 'deleting', 'deleted')),
  ADD CONSTRAINT "instance_operating_mode" CHECK ("operating_mode" IN ('tenant_dedicated', 'platform_managed')),
  ADD CONSTRAINT "instance_control_plane_scope" CHECK ("control_plane_scope" IN ('project', 'tenant', 'platform')),
  ADD CONSTRAINT "instance_tenant_boundary_mode" CHECK ("tenant_boundary_mode" IN ('tenant_isolated', 'shared_service')),
  ADD CONSTRAINT "instance_has_one_requester" CHECK (num_nonnulls("requested_by_user_id", "requested_by_service_account_id") = 1);
CREATE INDEX "ix_app_instances_work" ON "app_instances" ("project_id", "work_due_at") WHERE "work_due_at" IS NOT NULL;
CREATE INDEX "ix_app_instances_review" ON "app_instances" ("review_at") WHERE "review_at" IS NOT NULL;

ALTER TABLE "idempotency_key"
  ADD CONSTRAINT "idempotency_key_owner_type" CHECK ("owner_type" IN ('project', 'org')),
  ADD CONSTRAINT "idempotency_key_length" CHECK (char_length("key") BETWEEN 1 AND 255);

-- An event enters the feed's indexes only once it has a position, which keeps its insert cheap.
CREATE INDEX "ix_events_unplaced" ON "events" ("seq") WHERE "position" IS NULL;
CREATE INDEX "ix_events_project" ON "events" ("project_id", "position") WHERE "position" IS NOT NULL;
CREATE INDEX "ix_events_instance" ON "events" ("app_instance_id", "position") WHERE "position" IS NOT NULL;

ALTER TABLE "event_feed" ADD CONSTRAINT "event_feed_one_row" CHECK ("singleton");
INSERT INTO "event_feed" DEFAULT VALUES;

CREATE UNIQUE INDEX "ux_policies_global" ON "policies" (("org_id" IS NULL)) WHERE "org_id" IS NULL;
INSERT INTO "policies" ("rules") VALUES ('{}');

CREATE FUNCTION refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  RAISE EXCEPTION '% does not allow this %', TG_TABLE_NAME, TG_OP USING ERRCODE = 'restrict_violation';
END $$;
CREATE TRIGGER "audit_is_append_only" BEFORE UPDATE OR DELETE OR TRUNCATE ON "audit_entries"
  FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();
CREATE TRIGGER "version_is_immutable" BEFORE UPDATE OF "app_id", "version", "runtime_backend", "manifest" ON "app_versions"
  FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();

-- Servers cache the catalog, entitlements and policy by this revision. The triggers wait for the commit, so its row is
-- the last lock that a transaction takes.
ALTER TABLE "rules_revision" ADD CONSTRAINT "rules_revision_one_row" CHECK ("singleton");
INSERT INTO "rules_revision" DEFAULT VALUES;
CREATE FUNCTION raise_rules_revision() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  UPDATE "rules_revision" SET "revision" = ("revision" + 1) % 2000000000;
  RETURN NULL;
END $$;
CREATE CONSTRAINT TRIGGER "rules_changed" AFTER INSERT OR UPDATE OR DELETE ON "app_catalog"
  INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION raise_rules_revision();
CREATE CONSTRAINT TRIGGER "rules_changed" AFTER INSERT OR UPDATE OR DELETE ON "app_versions"
  INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION raise_rules_revision();
CREATE CONSTRAINT TRIGGER "rules_changed" AFTER INSERT OR UPDATE OR DELETE ON "project_app_entitlements"
  INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION raise_rules_revision();
CREATE CONSTRAINT TRIGGER "rules_changed" AFTER INSERT OR UPDATE OR DELETE ON "policies"
  INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION raise_rules_revision();

-- A create locks its totals to check the quotas, so they must exist before the first instance does.
CREATE FUNCTION open_totals() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  INSERT INTO "app_instance_totals" ("project_id", "app_id") VALUES (NEW."project_id", NEW."app_id") ON CONFLICT DO NOTHING;
  INSERT INTO "org_gpu_totals" ("org_id") VALUES (NEW."org_id") ON CONFLICT DO NOTHING;
  RETURN NULL;
END $$;
CREATE TRIGGER "totals_opened" AFTER INSERT ON "project_app_entitlements" FOR EACH ROW EXECUTE FUNCTION open_totals();

CREATE FUNCTION keep_totals() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
  was integer := coalesce((OLD."status" <> 'deleted')::integer, 0);
  is_now integer := (NEW."status" <> 'deleted')::integer;
  more_gpus integer := is_now * NEW."total_gpus" - was * coalesce(OLD."total_gpus", 0);
BEGIN
  IF is_now <> was THEN
    UPDATE "app_instance_totals" SET "instances" = "instances" + is_now - was
      WHERE "project_id" = NEW."project_id" AND "app_id" = NEW."app_id";
  END IF;
  IF more_gpus <> 0 THEN
    UPDATE "org_gpu_totals" SET "gpus" = "gpus" + more_gpus WHERE "org_id" = NEW."org_id";
  END IF;
  RETURN NULL;
END $$;
CREATE TRIGGER "totals_kept" AFTER INSERT OR UPDATE OF "status", "total_gpus" ON "app_instances"
  FOR EACH ROW EXECUTE FUNCTION keep_totals();
