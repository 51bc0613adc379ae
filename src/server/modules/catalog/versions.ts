import { stringify } from "safe-stable-stringify";
import semver from "semver";
import { ApiError, found } from "../../contract/api-error.js";
import type { QueryOf, Schemas } from "../../contract/index.js";
import {
  type Client,
  decodeCursor,
  encodeCursor,
  exactJson,
  invalidCursor,
  type Page,
  type Rows,
  skip,
  takeTurn,
  toPage,
} from "../../db/index.js";
import type { Scope } from "../access/index.js";
import { recordAudit } from "../audit/index.js";
import { getApp } from "./apps.js";
import { checkManifest } from "./manifest.js";
import { byRank, checkSemver, isSemver } from "./semver.js";

type App = Schemas["App"];
type AppVersion = Schemas["AppVersion"];

function view(app: App, { config_schema, ...row }: Rows.AppVersion): AppVersion {
  const manifest = { ...(row.manifest as Schemas["Manifest"]) };
  if (config_schema) manifest.config_schema = JSON.parse(config_schema) as Schemas["JsonObject"];
  return { ...row, manifest, app_slug: app.slug, created_at: row.created_at.toISOString() } as AppVersion;
}

const findRow = (db: Client, app: App, version: string) =>
  db.appVersion.findUnique({ where: { app_id_version: { app_id: app.id, version } } });

export async function getVersion(db: Client, app: App, version: string): Promise<AppVersion> {
  return view(app, found(await findRow(db, app, version), `version ${version} of ${app.slug}`));
}

export async function manifestOf(db: Client, versionId: string): Promise<Schemas["Manifest"]> {
  return (await db.appVersion.findUniqueOrThrow({ where: { id: versionId } })).manifest as Schemas["Manifest"];
}

async function rankedVersions(db: Client, app: App, status: AppVersion["status"] | undefined): Promise<string[]> {
  const rows = await db.appVersion.findMany({
    where: { app_id: app.id, status: status ?? skip },
    select: { version: true },
  });
  return rows.map(({ version }) => version).sort(byRank);
}

export async function defaultVersion(db: Client, app: App): Promise<string | undefined> {
  return (await rankedVersions(db, app, "active")).find((version) => semver.prerelease(version) === null);
}

export async function listVersions(
  scope: Scope,
  slug: string,
  query: QueryOf<"listAppVersions">,
): Promise<Page<AppVersion>> {
  const { prisma } = scope.db;
  const after = query.cursor === undefined ? undefined : decodeCursor("version", /./, query.cursor);
  if (after !== undefined && !isSemver(after)) throw invalidCursor();
  const app = await getApp(prisma, slug);
  const ranked = await rankedVersions(prisma, app, query.status);
  const wanted = ranked
    .filter((version) => after === undefined || byRank(after, version) < 0)
    .slice(0, query.limit + 1);
  const rows = await prisma.appVersion.findMany({ where: { app_id: app.id, version: { in: wanted } } });
  rows.sort((a, b) => byRank(a.version, b.version));
  return toPage(
    rows,
    query,
    ({ version }) => encodeCursor("version", version),
    (row) => view(app, row),
  );
}

export function publishVersion(
  scope: Scope,
  slug: string,
  version: string,
  { runtime_backend, manifest }: Schemas["AppVersionPublish"],
): Promise<{ version: AppVersion; isNew: boolean }> {
  checkSemver("version", version);
  checkManifest(manifest);
  return scope.db.transaction(async ({ prisma: tx }) => {
    await takeTurn(tx, `app ${slug}`);
    const app = await getApp(tx, slug);
    const earlier = await findRow(tx, app, version);
    if (earlier) {
      if (earlier.runtime_backend !== runtime_backend || stringify(earlier.manifest) !== stringify(manifest)) {
        throw new ApiError(
          "version_conflict",
          `${slug} ${version} is published with another body. Publish a new version.`,
        );
      }
      return { version: view(app, earlier), isNew: false };
    }
    const config_schema = manifest.config_schema ? JSON.stringify(manifest.config_schema) : null;
    const data = { app_id: app.id, version, runtime_backend, manifest: exactJson(manifest), status: "active" };
    const row = await tx.appVersion.create({ data: { ...data, config_schema } });
    await recordAudit(tx, scope, { type: "app_version", id: `${slug}@${version}`, details: { runtime_backend } });
    return { version: view(app, row), isNew: true };
  });
}

export function withdrawVersion(
  scope: Scope,
  slug: string,
  version: string,
  status: "deprecated" | "disabled",
): Promise<Schemas["WithdrawnAppVersion"]> {
  return scope.db.transaction(async ({ prisma: tx }) => {
    await takeTurn(tx, `app ${slug}`);
    const current = await getVersion(tx, await getApp(tx, slug), version);
    if (current.status !== status) {
      if (current.status === "disabled") {
        throw new ApiError("invalid_state", `${slug} ${version} is disabled, which is final.`, {
          status: current.status,
        });
      }
      await tx.appVersion.update({ where: { id: current.id }, data: { status } });
      await recordAudit(tx, scope, { type: "app_version", id: `${slug}@${version}`, details: { status } });
    }
    const live_instances = await tx.appInstance.count({
      where: {
        app_id: current.app_id,
        status: { not: "deleted" },
        OR: [{ app_version_id: current.id }, { next_release: { path: ["app_version_id"], equals: current.id } }],
      },
    });
    return { ...current, status, live_instances };
  });
}
