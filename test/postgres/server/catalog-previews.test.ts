// Which version a request gets when it names none: never a preview, and of equals the later published.
import fc from "fast-check";
import { refusalOf } from "../../support/expectations.js";
import { send, shared, uniqueSlug } from "../../support/server.js";
import { newTenant, playOperator, publishApp, runningInstance } from "../../support/tenant.js";

const { catalog, audit, fleetUpgrades } = shared.admin.admin;
const BODY = { runtime_backend: "bare_metal", manifest: {} };
const publish = (slug, version, more) => catalog.publish(slug, version, { ...BODY, ...more });
const listed = async (slug, query) =>
  (await shared.admin.catalog.listVersions(slug, query).toArray()).map(({ version }) => version);

async function withPreview() {
  const tenant = await newTenant();
  const slug = await tenant.addApp();
  await publish(slug, "2.0.0", { preview: true });
  return { tenant, slug, instances: tenant.project.instances };
}

describe("a preview", () => {
  test.concurrent("runs only where it is named, until it is released", async () => {
    const { tenant, slug, instances } = await withPreview();
    const [stable, early] = [await tenant.request(slug), await tenant.request(slug, { app_version: "2.0.0" })];
    expect([stable.app_version, early.app_version]).toEqual(["1.0.0", "2.0.0"]);
    expect((await instances.dryRun({ app_slug: slug, display_name: "x" })).app_version).toBe("1.0.0");
    expect((await instances.upgrade(stable.id, { config: { a: 1 } })).app_version).toBe("1.0.0");
    expect([await listed(slug, { preview: true }), await listed(slug, { preview: false })]).toEqual([
      ["2.0.0"],
      ["1.0.0"],
    ]);
    expect(await shared.admin.catalog.getVersion(slug, "2.0.0")).toMatchObject({
      status: "active",
      preview: true,
      released_at: null,
    });

    expect(await catalog.release(slug, "2.0.0")).toMatchObject({ preview: false, released_at: expect.any(String) });
    expect((await tenant.request(slug)).app_version).toBe("2.0.0");
    expect((await instances.get(stable.id)).app_version).toBe("1.0.0");
  });

  test.concurrent("is not the default even when nothing else is left", async () => {
    const { tenant, slug } = await withPreview();
    await catalog.disable(slug, "1.0.0");
    expect(await refusalOf(tenant.request(slug))).toMatchObject({ status: 409, code: "version_required" });
  });

  test.concurrent("goes to the canaries of a fleet upgrade that names it, and to no others", async () => {
    const { tenant, slug, instances } = await withPreview();
    const operator = await tenant.addServiceAccount();
    const other = await runningInstance(tenant, operator, slug);
    const labels = { ring: "canary" };
    const canary = await runningInstance(tenant, operator, slug, { labels });
    const { id } = await fleetUpgrades.create({
      app_slug: slug,
      from_versions: ["1.0.0"],
      to_version: "2.0.0",
      labels,
    });
    await playOperator(operator);
    await fleetUpgrades.wait(id);
    const versionOf = async (instance) => (await instances.get(instance.id)).app_version;
    expect([await versionOf(canary), await versionOf(other)]).toEqual(["2.0.0", "1.0.0"]);
  });

  test.concurrent("is neither released nor made again by publishing again", async () => {
    const { slug } = await withPreview();
    async function again(version, preview) {
      const path = `/api/v1/admin/apps/catalog/${slug}/versions/${version}/publish`;
      const { status, body } = await send(shared, "POST", path, {
        token: shared.adminToken,
        body: { ...BODY, preview },
      });
      return [status, body.message ?? body.preview];
    }
    expect(await again("2.0.0", true)).toEqual([200, true]);
    for (const preview of [false, undefined])
      expect(await again("2.0.0", preview)).toEqual([409, expect.stringContaining("Release it")]);
    expect(await again("1.0.0", true)).toEqual([409, expect.stringContaining("cannot become a preview")]);
    expect(await again("1.0.0", false)).toEqual([200, false]);
    await catalog.release(slug, "2.0.0");
    for (const preview of [true, false, undefined]) expect(await again("2.0.0", preview)).toEqual([200, false]);
  });

  test.concurrent("is released once when many ask at once", async () => {
    const { slug } = await withPreview();
    const answers = await Promise.all(Array.from({ length: 8 }, () => catalog.release(slug, "2.0.0")));
    expect(new Set(answers.map(({ released_at }) => released_at)).size).toBe(1);
    expect(await audit.list({ target_id: `${slug}@2.0.0` }).toArray()).toMatchObject([
      { operation: "releaseAppVersion", details: { preview: false } },
      { operation: "publishAppVersion", details: { preview: true } },
    ]);
  });

  test.concurrent("cannot be released once it is disabled, and a release leaves any other version alone", async () => {
    const { slug } = await withPreview();
    await catalog.disable(slug, "2.0.0");
    expect((await refusalOf(catalog.release(slug, "2.0.0"))).code).toBe("invalid_state");
    expect(await catalog.release(slug, "1.0.0")).toMatchObject({ preview: false, released_at: null });
    expect((await refusalOf(catalog.release(slug, "3.0.0"))).status).toBe(404);
  });
});

describe("of versions with equal precedence", () => {
  test.concurrent("the default is the one published later", async () => {
    const tenant = await newTenant();
    const slug = await tenant.addApp({}, { version: "3.1.0+r9" });
    for (const version of ["3.1.0+r10", "3.1.0", "3.1.0+a"]) {
      await publish(slug, version);
      expect((await tenant.request(slug)).app_version).toBe(version);
    }
    await publish(slug, "3.1.0+r9");
    await publish(slug, "3.0.9+z");
    expect((await tenant.request(slug)).app_version).toBe("3.1.0+a");
  });

  test.concurrent("lists have the later first, in pages of any size", () => {
    const PRECEDENCE = ["1.10.0", "1.9.0", "1.9.0-rc.1"];
    const version = fc.tuple(fc.constantFrom(...PRECEDENCE), fc.constantFrom("", "+r9", "+r10", "+R9", "+09", "+9"));
    const versions = fc.uniqueArray(version, { minLength: 2, maxLength: 7, selector: (parts) => parts.join("") });
    const property = fc.asyncProperty(versions, fc.integer({ min: 1, max: 3 }), async (published, limit) => {
      const slug = uniqueSlug();
      await catalog.put(slug, { display_name: "App", category: "test", publisher: "tests" });
      for (const parts of published) await publish(slug, parts.join(""));
      const expected = PRECEDENCE.flatMap((core) => published.filter(([its]) => its === core).reverse());
      expect(await listed(slug, { limit })).toEqual(expected.map((parts) => parts.join("")));
    });
    return fc.assert(property, { numRuns: 8 });
  });

  test.concurrent("no two that are published at once have the same time", async () => {
    const slug = await publishApp(shared);
    await Promise.all(Array.from({ length: 8 }, (_, index) => publish(slug, `1.0.0+r${index}`)));
    const times = (await shared.admin.catalog.listVersions(slug, { limit: 2 }).toArray()).map((v) => v.created_at);
    expect(times).toEqual([...new Set(times)].sort().reverse());
    expect(times).toHaveLength(9);
  });

  test.concurrent("a cursor holds while the list changes, and only for its own app", async () => {
    const slug = await publishApp(shared, {}, { version: "1.0.0+r9" });
    for (const version of ["1.0.0+r10", "1.0.0+r11"]) await publish(slug, version);
    const list = (app) => shared.admin.catalog.listVersions(app, { limit: 1, status: "active" });
    const { next_cursor } = await list(slug).page();
    await catalog.deprecate(slug, "1.0.0+r11");
    await publish(slug, "1.0.0+a");
    expect((await list(slug).page(next_cursor)).items).toMatchObject([{ version: "1.0.0+r10" }]);
    expect((await refusalOf(list("hello").page(next_cursor))).details).toEqual({ field: "cursor" });
  });
});
