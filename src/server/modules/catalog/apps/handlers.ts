import { created, type Handlers, ok } from "../../../handler.js";
import type { Scope } from "../../identity/access/index.js";
import { getApp, listApps, putApp } from "./apps.js";
import { getVersion, listVersions, publishVersion, releaseVersion, withdrawVersion } from "./versions.js";

interface Visibility {
  visibleApps: (scope: Scope) => Promise<string[] | undefined>;
  checkVisible: (scope: Scope, slug: string) => Promise<void>;
}

/** Policy is built on apps, so what it hides of them is handed in. */
export const catalogHandlers = ({ visibleApps, checkVisible }: Visibility) =>
  ({
    listApps: async ({ scope, query }) => ok(await listApps(scope, query, await visibleApps(scope))),
    getApp: async ({ scope, path }) => {
      await checkVisible(scope, path.app_slug);
      return ok(await getApp(scope.db.prisma, path.app_slug));
    },
    putApp: async ({ scope, path, body }) => {
      const { app, isNew } = await putApp(scope, path.app_slug, body);
      return isNew ? created(app) : ok(app);
    },

    listAppVersions: async ({ scope, path, query }) => {
      await checkVisible(scope, path.app_slug);
      return ok(await listVersions(scope, path.app_slug, query));
    },
    getAppVersion: async ({ scope, path }) => {
      await checkVisible(scope, path.app_slug);
      const { prisma } = scope.db;
      return ok(await getVersion(prisma, await getApp(prisma, path.app_slug), path.version));
    },
    publishAppVersion: async ({ scope, path, body }) => {
      const { version, isNew } = await publishVersion(scope, path.app_slug, path.version, body);
      return isNew ? created(version) : ok(version);
    },
    releaseAppVersion: async ({ scope, path }) => ok(await releaseVersion(scope, path.app_slug, path.version)),
    deprecateAppVersion: async ({ scope, path }) =>
      ok(await withdrawVersion(scope, path.app_slug, path.version, "deprecated")),
    disableAppVersion: async ({ scope, path }) =>
      ok(await withdrawVersion(scope, path.app_slug, path.version, "disabled")),
  }) satisfies Partial<Handlers>;
