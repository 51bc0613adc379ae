// A channel is a name, such as `stable`, that points at one of an app's artifacts and remembers the earlier ones.
import type { QueryOf, Schemas } from "../../contract/index.js";
import { type Client, decodeCounterCursor, encodeCursor, isoOrNull, type Page, skip, toPage } from "../../db/index.js";
import type { ProjectScope } from "../access/index.js";
import type { Artifact } from "./store.js";

export async function pointChannel(
  tx: Client,
  scope: ProjectScope,
  artifact: Artifact,
  channel: string,
  now: Date,
): Promise<void> {
  const which = { project_id: scope.projectId, app_slug: artifact.app_slug, channel };
  await tx.artifactPromotion.updateMany({ where: { ...which, superseded_at: null }, data: { superseded_at: now } });
  await tx.artifactPromotion.create({
    data: { ...which, artifact_id: artifact.id, promoted_by: scope.actor.id, promoted_at: now },
  });
}

export async function listPromotions(
  scope: ProjectScope,
  query: QueryOf<"listAppArtifactPromotions">,
): Promise<Page<Schemas["AppArtifactPromotion"]>> {
  const { limit, cursor, current, ...filters } = query;
  const rows = await scope.db.prisma.artifactPromotion.findMany({
    where: {
      ...filters,
      project_id: scope.projectId,
      superseded_at: current ? null : skip,
      seq: cursor === undefined ? skip : { lt: decodeCounterCursor("promotion", cursor) },
    },
    include: { artifact: { select: { digest: true } } },
    orderBy: { seq: "desc" },
    take: limit + 1,
  });
  return toPage(
    rows,
    query,
    ({ seq }) => encodeCursor("promotion", String(seq)),
    ({ seq, project_id, artifact, promoted_at, superseded_at, ...row }) => ({
      ...row,
      digest: artifact.digest,
      promoted_at: promoted_at.toISOString(),
      superseded_at: isoOrNull(superseded_at),
    }),
  );
}
