import { send, shared } from "../../support/server.js";

test.each(["/", "/projects/any/apps/hello/setup?status=cancelled", "/admin/catalog", "/invitation"])(
  "%s is the console's page, under a strict policy",
  async (path) => {
    const response = await fetch(shared.url + path);
    const policy = response.headers.get("content-security-policy");
    expect([response.status, response.headers.get("cache-control")]).toEqual([200, "no-cache"]);
    expect(policy).toMatch(/^default-src 'none';.* connect-src 'self';.* frame-ancestors 'none'/);
    expect(policy).toContain("; img-src 'self' data:; ");
    expect(policy).not.toContain("unsafe");
    expect(await response.text()).toContain('<script type="module" src="/console/main-');
  },
);

test("its files are compressed, and can be kept for good", async () => {
  const paths = (await (await fetch(shared.url)).text()).match(/\/console\/[^"]+/g);
  const files = await Promise.all(paths.map((path) => fetch(shared.url + path)));
  expect(files.map(({ headers }) => headers.get("content-type").split(";")[0])).toEqual([
    "image/svg+xml",
    "text/css",
    // The two chunks that the main script imports are preloaded.
    ...Array(3).fill("text/javascript"),
  ]);
  for (const file of files) {
    expect(Object.fromEntries(file.headers)).toMatchObject({
      "content-encoding": "gzip",
      "cache-control": expect.stringContaining("immutable"),
    });
    const plain = await fetch(file.url, { headers: { "accept-encoding": "identity" } });
    expect([plain.headers.has("content-encoding"), await plain.text()]).toEqual([false, await file.text()]);
  }
});

test.each([
  ["GET", "/api/v1/nothing"],
  ["GET", "/api/projects"],
  ["GET", "/console/main-OLD.js"],
  ["GET", "/console/..%2F..%2Fpackage.json"],
  ["POST", "/projects"],
])("%s %s is still the API's 404", async (method, path) => {
  expect(await send(shared, method, path)).toMatchObject({ status: 404, body: { code: "not_found" } });
});

test("an unknown address is the console's page for a browser, and JSON for any other client or under /api", async () => {
  const BROWSER = "text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8";
  const answerTo = async ([path, accept]) => {
    const { status, headers } = await fetch(shared.url + path, { headers: { accept } });
    return `${status} ${headers.get("content-type").split(";")[0]}`;
  };
  const asked = [
    ["/zzz", BROWSER],
    ["/a/%zz", BROWSER],
    ["/zzz", "*/*"],
    ["/zzz", "application/json"],
    ["/api/v1/zzz", BROWSER],
  ];
  expect(await Promise.all(asked.map(answerTo))).toEqual([
    ...Array(2).fill("404 text/html"),
    ...Array(3).fill("404 application/json"),
  ]);
});
