ALTER TABLE "organizations" ADD COLUMN "signed_up_by_user_id" UUID;

ALTER TABLE "users" ADD COLUMN "disabled_at" TIMESTAMPTZ(3), ADD COLUMN "erased_at" TIMESTAMPTZ(3), ADD COLUMN "disabled_subject" TEXT;

CREATE TABLE "sign_up_terms" (
    "singleton" BOOLEAN NOT NULL DEFAULT true,
    "terms" JSONB NOT NULL,

    CONSTRAINT "sign_up_terms_pkey" PRIMARY KEY ("singleton")
);

CREATE INDEX "organizations_signed_up_by_user_id_idx" ON "organizations"("signed_up_by_user_id");

CREATE INDEX "invitations_accepted_by_user_id_idx" ON "invitations"("accepted_by_user_id");

ALTER TABLE "organizations" ADD CONSTRAINT "organizations_signed_up_by_user_id_fkey" FOREIGN KEY ("signed_up_by_user_id") REFERENCES "users"("id") ON DELETE NO ACTION ON UPDATE NO ACTION;

ALTER TABLE "sign_up_terms" ADD CONSTRAINT "one_set_of_terms" CHECK ("singleton");

ALTER TABLE "users" ADD CONSTRAINT "erased_user_is_nameless"
  CHECK ("erased_at" IS NULL OR "disabled_at" IS NOT NULL AND num_nonnulls("display_name", "email", "disabled_subject") = 0);

-- A disabled user has this in place of their subject, so that no server finds them by a token, not even one of 0.1.0.
CREATE FUNCTION subject_digest(subject text) RETURNS text LANGUAGE sql STABLE
  RETURN 'sha256:' || encode(sha256(convert_to(subject, 'UTF8')), 'hex');

-- A server of 0.1.0 would make a new user of a disabled one's token, or issue them a key.
CREATE FUNCTION refuse_disabled_user() RETURNS trigger LANGUAGE plpgsql AS $$
DECLARE
  is_disabled boolean;
BEGIN
  IF TG_TABLE_NAME = 'users' THEN
    is_disabled := EXISTS (SELECT FROM "users" WHERE "issuer" = NEW."issuer" AND "subject" = subject_digest(NEW."subject"));
  ELSE
    is_disabled := (SELECT "disabled_at" IS NOT NULL FROM "users" WHERE "id" = NEW."user_id");
  END IF;
  IF is_disabled THEN
    RAISE EXCEPTION 'A server of 0.1.0 cannot let a disabled user in.' USING ERRCODE = 'cannot_connect_now';
  END IF;
  RETURN NULL;
END $$;

CREATE TRIGGER "disabled_user_refused" AFTER INSERT ON "users" FOR EACH ROW
  WHEN (NEW."issuer" IS NOT NULL) EXECUTE FUNCTION refuse_disabled_user();

CREATE TRIGGER "disabled_user_refused" AFTER INSERT ON "api_keys" FOR EACH ROW
  WHEN (NEW."user_id" IS NOT NULL) EXECUTE FUNCTION refuse_disabled_user();

-- A server of 0.1.0 does not know that an org which signed itself up may run only what is sold to it.
CREATE FUNCTION refuse_unsold_instance() RETURNS trigger LANGUAGE plpgsql AS $$
BEGIN
  IF (SELECT "signed_up_by_user_id" IS NOT NULL FROM "organizations" WHERE "id" = NEW."org_id") THEN
    RAISE EXCEPTION 'A server of 0.1.0 cannot create an instance in an org that signed itself up.' USING ERRCODE = 'cannot_connect_now';
  END IF;
  RETURN NEW;
END $$;

CREATE TRIGGER "signed_up_org_refused" BEFORE INSERT ON "app_instances" FOR EACH ROW
  WHEN (NEW."operation_record" IS NULL) EXECUTE FUNCTION refuse_unsold_instance();

-- The public catalog is cached under the rules' revision.
CREATE CONSTRAINT TRIGGER "rules_changed" AFTER INSERT OR UPDATE ON "sign_up_terms"
  INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION raise_rules_revision();

-- An entry's details, less those that can name a person.
CREATE FUNCTION impersonal(details jsonb) RETURNS jsonb LANGUAGE sql IMMUTABLE
  RETURN details - '{display_name,email,subject,previous_subject}'::text[];

CREATE OR REPLACE TRIGGER "audit_is_append_only" BEFORE UPDATE OF "seq", "id", "occurred_at", "operation", "outcome", "actor_type",
    "actor_id", "org_id", "project_id", "target_type", "target_id", "correlation_id", "traceparent" OR DELETE OR TRUNCATE ON "audit_entries"
  FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();

-- The one change that an entry allows is that of an erasure.
CREATE TRIGGER "audit_only_forgets" BEFORE UPDATE OF "details" ON "audit_entries" FOR EACH ROW
  WHEN (OLD."target_type" NOT IN ('user', 'invitation', 'api_key') OR NEW."details" <> impersonal(OLD."details"))
  EXECUTE FUNCTION refuse_change();
