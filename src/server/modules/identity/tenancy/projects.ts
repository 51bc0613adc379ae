import { checkPrecondition } from "../../../contract/etags.js";
import type { QueryOf, Schemas } from "../../../contract/index.js";
import { type Client, hasWords, newestFirst, type Page, type Rows, skip, toDatedPage } from "../../../db/index.js";
import { lockUnarchived, type OrgScope, type ProjectScope, type Scope } from "../access/index.js";
import { recordAudit } from "../../signals/audit/index.js";
import { enforceCap } from "../../catalog/policy/index.js";
import { checkNotLeaving } from "./leaving.js";
import { inNames, placeView, takenError } from "./places.js";

type Project = Schemas["Project"];
type ProjectQuery = QueryOf<"listProjects">;

const include = { org: { select: { slug: true, display_name: true } } };

const view = ({ org, ...row }: Rows.Project & { org: Pick<Rows.Org, "slug" | "display_name"> }): Project => ({
  ...placeView(row),
  org_slug: org.slug,
  org_name: org.display_name,
});

async function pageOfProjects(
  scope: Scope,
  query: ProjectQuery,
  where: Rows.Prisma.ProjectWhereInput,
): Promise<Page<Project>> {
  const matching = hasWords<typeof where>(query.search, (word) => [...inNames(word), { org: { OR: inNames(word) } }]);
  const rows = await scope.db.prisma.project.findMany({
    ...newestFirst(query, { ...where, ...matching, org_id: query.org_id ?? skip }),
    include,
  });
  return toDatedPage(rows, query, view);
}

export const listAllProjects = (scope: Scope, query: ProjectQuery): Promise<Page<Project>> =>
  pageOfProjects(scope, query, {});

export function listProjects(scope: Scope, query: ProjectQuery): Promise<Page<Project>> {
  const { grants, confinedTo, actor } = scope;
  const granted = [
    { id: { in: grants.flatMap(({ project_id }) => project_id ?? []) } },
    { org_id: { in: grants.flatMap(({ org_id, project_id }) => (org_id && !project_id ? org_id : [])) } },
  ];
  return pageOfProjects(scope, query, { id: confinedTo ?? skip, OR: actor.type === "user" ? granted : skip });
}

export async function getProject(scope: ProjectScope, db: Client = scope.db.prisma): Promise<Project> {
  return view(await db.project.findUniqueOrThrow({ where: { id: scope.projectId }, include }));
}

export async function lockProjectToChange(tx: Client, scope: ProjectScope): Promise<void> {
  await tx.$executeRaw`SELECT FROM projects WHERE id = ${scope.projectId}::uuid FOR NO KEY UPDATE`;
  checkPrecondition(scope, "Project", await getProject(scope, tx));
}

export async function insertProject(tx: Client, scope: OrgScope, body: Schemas["ProjectProvision"]): Promise<Project> {
  await lockUnarchived(tx, scope);
  await checkNotLeaving(tx, scope.orgId);
  const [project] = await tx.project.createManyAndReturn({
    data: { ...body, org_id: scope.orgId },
    skipDuplicates: true,
    include,
  });
  if (!project) throw takenError("project", body);
  await enforceCap(tx, scope, "projects");
  await recordAudit(tx, { ...scope, projectId: project.id }, { type: "project", id: project.id, details: body });
  return view(project);
}

export const createProject = (scope: OrgScope, body: Schemas["ProjectProvision"]): Promise<Project> =>
  scope.db.transaction(({ prisma }) => insertProject(prisma, scope, body));

export function updateProject(scope: ProjectScope, data: Schemas["Rename"]): Promise<Project> {
  return scope.db.transaction(async ({ prisma: tx }) => {
    await lockProjectToChange(tx, scope);
    await recordAudit(tx, scope, { type: "project", id: scope.projectId, details: data });
    return view(await tx.project.update({ where: { id: scope.projectId }, data, include }));
  });
}
