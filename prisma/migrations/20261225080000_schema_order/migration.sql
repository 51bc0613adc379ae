ALTER TABLE "app_versions" ADD COLUMN "config_schema" TEXT;

DROP TRIGGER "version_is_immutable" ON "app_versions";
CREATE TRIGGER "version_is_immutable"
  BEFORE UPDATE OF "app_id", "version", "runtime_backend", "manifest", "config_schema" ON "app_versions"
  FOR EACH STATEMENT EXECUTE FUNCTION refuse_change();
