CREATE TABLE "group_memberships" (
    "id" UUID NOT NULL DEFAULT gen_random_uuid(),
    "issuer" TEXT NOT NULL,
    "group" TEXT NOT NULL,
    "org_id" UUID,
    "project_id" UUID,
    "role" TEXT NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT transaction_timestamp(),

    CONSTRAINT "group_memberships_pkey" PRIMARY KEY ("id")
);

CREATE TABLE "invitations" (
    "id" UUID NOT NULL DEFAULT gen_random_uuid(),
    "token_hash" TEXT NOT NULL,
    "display_name" TEXT NOT NULL,
    "org_id" UUID,
    "project_id" UUID,
    "role" TEXT NOT NULL,
    "invited_by_user_id" UUID NOT NULL,
    "accepted_by_user_id" UUID,
    "revoked_at" TIMESTAMPTZ(3),
    "expires_at" TIMESTAMPTZ(3) NOT NULL,
    "created_at" TIMESTAMPTZ(3) NOT NULL DEFAULT transaction_timestamp(),

    CONSTRAINT "invitations_pkey" PRIMARY KEY ("id")
);

CREATE INDEX "group_memberships_org_id_project_id_idx" ON "group_memberships"("org_id", "project_id");

CREATE UNIQUE INDEX "invitations_token_hash_key" ON "invitations"("token_hash");

CREATE INDEX "invitations_org_id_project_id_idx" ON "invitations"("org_id", "project_id");

CREATE INDEX "invitations_invited_by_user_id_idx" ON "invitations"("invited_by_user_id");

ALTER TABLE "group_memberships" ADD CONSTRAINT "group_memberships_org_id_fkey" FOREIGN KEY ("org_id") REFERENCES "organizations"("id") ON DELETE CASCADE ON UPDATE NO ACTION;

ALTER TABLE "group_memberships" ADD CONSTRAINT "group_memberships_project_id_org_id_fkey" FOREIGN KEY ("project_id", "org_id") REFERENCES "projects"("id", "org_id") ON DELETE CASCADE ON UPDATE NO ACTION;

ALTER TABLE "invitations" ADD CONSTRAINT "invitations_org_id_fkey" FOREIGN KEY ("org_id") REFERENCES "organizations"("id") ON DELETE CASCADE ON UPDATE NO ACTION;

ALTER TABLE "invitations" ADD CONSTRAINT "invitations_project_id_org_id_fkey" FOREIGN KEY ("project_id", "org_id") REFERENCES "projects"("id", "org_id") ON DELETE CASCADE ON UPDATE NO ACTION;

ALTER TABLE "invitations" ADD CONSTRAINT "invitations_invited_by_user_id_fkey" FOREIGN KEY ("invited_by_user_id") REFERENCES "users"("id") ON DELETE NO ACTION ON UPDATE NO ACTION;

CREATE UNIQUE INDEX "ux_group_memberships_group_place" ON "group_memberships"
  ("group", "issuer", (coalesce("project_id"::text, 'org ' || "org_id"::text, '')));

ALTER TABLE "group_memberships" ADD CONSTRAINT "group_role_fits_level" CHECK (
  starts_with("role", CASE WHEN "project_id" IS NOT NULL THEN 'project_' WHEN "org_id" IS NOT NULL THEN 'tenant_' ELSE 'platform_' END));

ALTER TABLE "invitations"
  ADD CONSTRAINT "invitation_role_fits_level" CHECK (
    starts_with("role", CASE WHEN "project_id" IS NOT NULL THEN 'project_' WHEN "org_id" IS NOT NULL THEN 'tenant_' ELSE 'platform_' END)),
  ADD CONSTRAINT "invitation_ends_once" CHECK ("accepted_by_user_id" IS NULL OR "revoked_at" IS NULL);
