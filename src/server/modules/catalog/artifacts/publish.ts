// From an intent to a registered digest. No transaction is open while the registry is asked.
import { tagOfVersion } from "../../../../oci/names.js";
import { ApiError, found, invalidField } from "../../../contract/api-error.js";
import type { Schemas } from "../../../contract/index.js";
import { lockUnarchived, type ProjectScope } from "../../identity/access/index.js";
import { checkSemver, getApp, hostOfSource } from "../apps/index.js";
import { checkSourceHost, loadEntitledPolicy, enforceCap } from "../policy/index.js";
import { type Registry, requireRegistry } from "../registry/index.js";
import { type Artifact, findArtifacts, recordChange, lockArtifacts } from "./store.js";
import { checkMayPush } from "./strangers.js";

type Request = Schemas["AppArtifactRegister"];
type Facts = Pick<Artifact, "artifact_kind" | "uri" | "size_bytes" | "media_type">;

const PULL_SECONDS = 3_600;

const appRepository = ({ prefix }: Registry, scope: ProjectScope, slug: string): string =>
  `${prefix}/${scope.projectId}/${slug}`;

async function checkMayPublish(
  scope: ProjectScope,
  { app_slug, app_version }: Pick<Request, "app_slug" | "app_version">,
  host: string,
) {
  checkSemver("app_version", app_version);
  await getApp(scope.db.prisma, app_slug);
  checkSourceHost(await loadEntitledPolicy(scope.db.prisma, scope, app_slug), host);
}

export async function createIntent(
  scope: ProjectScope,
  registry: Registry,
  request: Schemas["PublishIntentCreate"],
): Promise<Schemas["PublishIntent"]> {
  const { app_slug, name, app_version, expires_in_seconds: seconds } = request;
  await checkMayPublish(scope, request, registry.host);
  await checkMayPush(scope, app_slug);
  const repository = appRepository(registry, scope, app_slug) + (name ? `/${name}` : "");
  const access = await registry.grant(scope, { repository, action: "push", seconds });
  const tag = app_version ? tagOfVersion(app_version) : "latest";
  return { app_slug, ...access, tag, reference: `${access.uri}:${tag}` };
}

export function grantPull(
  scope: ProjectScope,
  registry: Registry | undefined,
  { artifact_kind, uri }: Pick<Artifact, "artifact_kind" | "uri">,
): Promise<Schemas["RegistryAccess"]> {
  const ours = artifact_kind === "oci" ? registry?.repositoryOf(uri) : undefined;
  const repository = found(ours, "credential for this artifact, which is not in the platform's registry");
  return requireRegistry(registry).grant(scope, { repository, action: "pull", seconds: PULL_SECONDS });
}

async function inspectBlob(scope: ProjectScope, request: Request): Promise<Facts> {
  const { uri = "", digest, size_bytes } = request;
  await checkMayPublish(scope, request, hostOfSource({ artifact_kind: "blob", uri, digest, size_bytes }));
  return { artifact_kind: "blob", uri, size_bytes: size_bytes ?? null, media_type: null };
}

async function inspectOci(scope: ProjectScope, registry: Registry, request: Request): Promise<Facts> {
  const own = appRepository(registry, scope, request.app_slug);
  const { uri = `${registry.host}/${own}`, digest } = request;
  if (request.size_bytes !== undefined) throw invalidField("size_bytes", "is for a blob. The registry knows the size");
  await checkMayPublish(
    scope,
    request,
    request.uri ? hostOfSource({ artifact_kind: "oci", uri, digest }) : registry.host,
  );
  const repository = registry.repositoryOf(uri);
  if (!repository || !`${repository}/`.startsWith(`${own}/`))
    throw invalidField("uri", `must be ${registry.host}/${own}, or a repository below it`);
  const { layers, mediaType } = await registry.manifest(repository, digest);
  const size = layers?.reduce((sum, layer) => sum + layer.size, 0);
  return {
    artifact_kind: "oci",
    uri,
    size_bytes: Number.isSafeInteger(size) ? Number(size) : null,
    media_type: mediaType,
  };
}

/** A digest is registered once for an app, or a second place for it would get round a verdict on the first. */
function checkRepeats({ id, lifecycle_state, trust_state, ...earlier }: Artifact, facts: Facts): void {
  const status = trust_state === "revoked" ? trust_state : lifecycle_state;
  if (status === "revoked" || status === "retired")
    throw new ApiError("invalid_state", `This digest is ${status}, which is final.`, { status });
  const field = (["uri", "size_bytes"] as const).find((name) => earlier[name] !== facts[name]);
  if (field)
    throw new ApiError("already_exists", `This digest is registered with another ${field}, as ${id}.`, { field });
}

export async function registerArtifact(
  scope: ProjectScope,
  registry: Registry | undefined,
  request: Request,
): Promise<{ artifact: Artifact; isNew: boolean }> {
  const { app_slug, app_version = null, digest } = request;
  const facts = await (request.artifact_kind === "blob"
    ? inspectBlob(scope, request)
    : inspectOci(scope, requireRegistry(registry), request));
  return scope.db.transaction(async (tx) => {
    await lockUnarchived(tx.prisma, scope);
    await lockArtifacts(tx.prisma, scope, app_slug);
    const [earlier] = await findArtifacts(tx.prisma, scope, { app_slug, digest });
    if (earlier) checkRepeats(earlier, facts);
    if (earlier) return { artifact: earlier, isNew: false };
    const { id } = await tx.prisma.appArtifact.create({
      data: { org_id: scope.orgId, project_id: scope.projectId, app_slug, app_version, digest, ...facts },
    });
    await enforceCap(tx.prisma, scope, "artifacts");
    return { artifact: await recordChange(tx, scope, id, "apps.artifact.registered"), isNew: true };
  });
}
