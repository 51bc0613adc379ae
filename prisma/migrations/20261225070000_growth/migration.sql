CREATE INDEX "audit_entries_target_id_idx" ON "audit_entries"("target_id");

-- Deleted instances are kept for good and soon outnumber the rest, so the default lists have indexes without them.
DROP INDEX "ix_app_instances_project_created";
CREATE INDEX "ix_app_instances_project_live" ON "app_instances" ("project_id", "created_at", "id") WHERE "status" <> 'deleted';
CREATE INDEX "ix_app_instances_live" ON "app_instances" ("created_at", "id") WHERE "status" <> 'deleted';

-- These two cost nothing to the usual instance as it is made and comes up.
CREATE INDEX "ix_app_instances_status" ON "app_instances" ("status", "created_at", "id")
  WHERE "status" IN ('failed', 'stopped', 'deleting', 'deleted');
CREATE INDEX "ix_app_instances_labels" ON "app_instances" USING gin ("labels" jsonb_path_ops) WHERE "labels" <> '{}';
