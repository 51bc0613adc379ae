// Nothing meters the registry, so an org that signed itself up may push only what it has bought a way to run.
import { ApiError } from "../../../contract/api-error.js";
import type { Client } from "../../../db/index.js";
import type { ProjectScope } from "../../identity/access/index.js";
import { planLayer } from "../policy/index.js";

/** Those of the apps that have a version which runs a project's own artifact. */
export async function appsTakingArtifacts(db: Client, slugs: string[]): Promise<string[]> {
  const apps = await db.$queryRaw<{ slug: string }[]>`
    SELECT slug FROM app_catalog a WHERE slug = ANY (${slugs}::text[]) AND EXISTS (SELECT FROM app_versions
      WHERE app_id = a.id AND status <> 'disabled' AND manifest -> 'accepts_artifact' = 'true') ORDER BY slug`;
  return apps.map(({ slug }) => slug);
}

export async function checkMayPush({ db: { prisma }, orgId, projectId }: ProjectScope, slug: string): Promise<void> {
  if ((await prisma.org.count({ where: { id: orgId, signed_up_by_user_id: { not: null } } })) === 0) return;
  if ((await appsTakingArtifacts(prisma, [slug])).length === 0)
    throw new ApiError("invalid_state", `No version of ${slug} runs a project's own artifact, so none can be pushed.`);
  if (
    await prisma.billingHold.count({
      where: { org_id: orgId, lifted_at: null, cause: { in: ["suspension", "unpaid"] } },
    })
  )
    throw new ApiError("org_suspended", "The org is suspended, so nothing can be pushed.");
  const isSold = (await prisma.app.count({ where: { slug, plans_since: { not: null } } })) > 0;
  if (isSold && !(await planLayer(prisma, { projectId }, slug)))
    throw new ApiError("activation_required", `Activate a plan of ${slug} before you push for it.`);
}
