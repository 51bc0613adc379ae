// What must hold here before central is asked, so that nobody pays for what they could not run.
import { ApiError } from "../../../contract/api-error.js";
import type { Schemas } from "../../../contract/index.js";
import type { Client } from "../../../db/index.js";
import type { ProjectOrigin, ProjectScope } from "../../identity/access/index.js";
import { checkNotLeaving } from "../../identity/tenancy/index.js";
import { findApp, getApp } from "../../catalog/apps/index.js";
import { billingError } from "../../runtime/instances/index.js";
import { checkNotDeniedOrDisabled } from "../../catalog/policy/index.js";
import { checkNotSuspended } from "../holds/index.js";
import { type Action, type Installation } from "./model.js";
import { findInstallation, getInstallation } from "./store.js";

export interface Checked {
  app: Schemas["App"];
  row: Installation | null;
}

async function checkOffered(db: Client, scope: ProjectOrigin, { slug, status }: Schemas["App"]): Promise<void> {
  if (status === "disabled") throw new ApiError("app_disabled", `The app ${slug} is disabled in the catalog.`);
  await checkNotDeniedOrDisabled(db, scope, slug);
}

export async function checkCanActivate(db: Client, scope: ProjectOrigin, app: Schemas["App"]): Promise<void> {
  await checkNotLeaving(db, scope.orgId);
  await checkNotSuspended(db, scope.orgId);
  await checkOffered(db, scope, app);
}

async function checkInstall(scope: ProjectScope, slug: string): Promise<Checked> {
  await checkNotLeaving(scope.db.prisma, scope.orgId);
  const app = await findApp(scope.db.prisma, slug);
  if (!app) throw new ApiError("unknown_app", `There is no app ${slug} in the catalog.`);
  if (await findInstallation(scope.db.prisma, { ...scope, slug }))
    throw new ApiError("already_installed", `${slug} is installed in this project already.`);
  if (app.status === "deprecated")
    throw new ApiError("app_deprecated", `The app ${slug} is deprecated, and gets no new installations.`);
  await checkOffered(scope.db.prisma, scope, app);
  return { app, row: null };
}

async function checkNoInstances(scope: ProjectScope, { id, slug }: Schemas["App"]): Promise<void> {
  const where = { project_id: scope.projectId, app_id: id, status: { not: "deleted" } };
  const live = await scope.db.prisma.appInstance.count({ where });
  if (live > 0)
    throw new ApiError("app_has_instances", `${live} instance(s) of ${slug} are not deleted yet. Delete them first.`);
}

export async function checkAction(scope: ProjectScope, slug: string, action: Action): Promise<Checked> {
  if (action === "install") return checkInstall(scope, slug);
  const row = await getInstallation(scope.db.prisma, { ...scope, slug });
  const app = await getApp(scope.db.prisma, slug);
  if (action === "uninstall") await checkNoInstances(scope, app);
  else if (row.suspended_at) throw billingError("app_suspended", slug);
  else if (!row.activated_at) await checkCanActivate(scope.db.prisma, scope, app);
  return { app, row };
}
