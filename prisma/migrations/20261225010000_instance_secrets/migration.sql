ALTER TABLE "app_instances"
  ADD COLUMN "sealed_config" TEXT,
  ADD COLUMN "hidden_config" JSONB NOT NULL DEFAULT '[]',
  ADD COLUMN "endpoints" JSONB NOT NULL DEFAULT '[]',
  ADD COLUMN "sealed_credentials" TEXT,
  ADD COLUMN "credential_names" JSONB NOT NULL DEFAULT '[]';
