import { ApiError } from "../../../contract/api-error.js";
import type { QueryOf, Schemas } from "../../../contract/index.js";
import { type Client, hasWords, newestFirst, type Page, type Session, skip, toDatedPage } from "../../../db/index.js";
import type { ProjectScope, Scope } from "../../identity/access/index.js";
import { inNames, withProjectNames } from "../../identity/tenancy/index.js";
import { recordAudit } from "../../signals/audit/index.js";
import { recordEvent } from "../../signals/events/index.js";
import { type Action, type Installation, keyOf, type Subject } from "./model.js";

export const summaryView = (row: Installation): Schemas["InstallationSummary"] => ({
  id: row.id,
  project_id: row.project_id,
  app_id: row.app_id,
  installed_at: row.installed_at.toISOString(),
  installed_by: row.installed_by,
  activated_at: row.activated_at?.toISOString(),
  suspended_at: row.suspended_at?.toISOString(),
  suspended_by: row.suspended_at ? (row.suspended_by as Schemas["SuspendedBy"][]) : undefined,
});

export const installationView = (row: Installation): Schemas["Installation"] => ({
  ...summaryView(row),
  settings: row.settings as Schemas["InstallationSettings"],
});

export const findInstallation = (db: Client, subject: Subject): Promise<Installation | null> =>
  db.installation.findFirst({ where: keyOf(subject) });

export function installed(row: Installation | null, slug: string): Installation {
  if (!row) throw new ApiError("not_installed", `${slug} is not installed in this project.`);
  return row;
}

export const getInstallation = async (db: Client, subject: Subject): Promise<Installation> =>
  installed(await findInstallation(db, subject), subject.slug);

type StepName = Schemas["InstallationEventType"] extends `apps.installation.${infer Name}` ? Name : never;

/** Writes a step's event and audit entry. */
export async function recordStep(tx: Session, subject: Subject, step: StepName, action?: Action): Promise<void> {
  const { orgId: org_id, projectId: project_id, slug: app_slug, reason } = subject;
  await recordAudit(tx.prisma, subject, { type: "installation", id: app_slug, details: { step, action, reason } });
  await recordEvent(tx, subject, {
    event_type: `apps.installation.${step}`,
    payload: { org_id, project_id, app_slug, action },
  });
}

export const listInstallations = (scope: ProjectScope): Promise<Installation[]> =>
  scope.db.prisma.installation.findMany({ where: { project_id: scope.projectId }, orderBy: { app_id: "asc" } });

const IN_STATE = {
  installed: { suspended_at: null, activated_at: null },
  activated: { suspended_at: null, activated_at: { not: null } },
  suspended: { suspended_at: { not: null } },
};

export async function listAllInstallations(
  scope: Scope,
  query: QueryOf<"listAllInstallations">,
): Promise<Page<Schemas["InstallationSummary"]>> {
  const where = {
    org_id: query.org_id ?? skip,
    app_id: query.app_slug ?? skip,
    ...(query.state && IN_STATE[query.state]),
    ...hasWords(query.search, (word) => [
      { app: { OR: inNames(word) } },
      { project: { OR: [...inNames(word), { org: { OR: inNames(word) } }] } },
    ]),
  };
  const { prisma } = scope.db;
  const rows = await prisma.installation.findMany({
    ...newestFirst(query, where, "installed_at"),
    include: { app: { select: { display_name: true } } },
  });
  return toDatedPage(
    (await withProjectNames(prisma, rows)).map((row) => ({ ...row, created_at: row.installed_at })),
    query,
    ({ org_name, project_name, app, ...row }) => ({
      ...summaryView(row),
      ...{ org_id: row.org_id, org_name, project_name, app_name: app.display_name },
    }),
  );
}
