// `npm start`, as a newcomer meets it. The steps share one folder, so they run in order.
import { cpSync, existsSync, readFileSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { newDatabase } from "../support/database.js";
import { examplesIn, startExample, userFolder } from "../support/examples.js";
import { eventually, startAppyard } from "../support/processes.js";
import { clientFor, controlCentral } from "../support/server.js";

const cwd = userFolder();
const devFile = join(cwd, ".appyard/dev/dev.json");
const { DATABASE_URL = "", APPYARD_DATA_DIR } = await newDatabase();
cpSync(APPYARD_DATA_DIR, dirname(devFile), { recursive: true });
let running, dev;

async function start(...flags) {
  running = startAppyard(["dev", "--port", "0", ...flags], { DATABASE_URL }, { cwd });
  await running.printed(/Appyard is ready/);
  dev = JSON.parse(readFileSync(devFile, "utf8"));
}
const projectAs = (role) => clientFor(dev, dev.tokens[role]).project(dev.project.id);
const answerOf = (url) =>
  fetch(url).then(
    (response) => response.text(),
    () => undefined,
  );

test("the demo walks the main job, then dev.json has a working token for each role", async () => {
  await start("--demo");
  expect(running.output).toEqual({
    stderr: "",
    stdout: expect.stringMatching(/checkout.*says: Notebook.*no longer answers.*uninstalled/s),
  });
  expect(statSync(devFile).mode & 0o777).toBe(0o600);
  const { service_account, outsider, ...users } = dev.tokens;
  expect(Object.keys(users)).toHaveLength(8);
  for (const [role, token] of Object.entries(users)) {
    expect((await clientFor(dev, token).me()).roles).toContainEqual(expect.objectContaining({ role }));
    expect((await projectAs(role).get()).org_id).toBe(dev.org.id);
  }
  expect((await clientFor(dev, service_account).me()).service_account.project_id).toBe(dev.project.id);
  await expect(clientFor(dev, outsider).project(dev.project.id).get()).rejects.toMatchObject({ status: 404 });
});

test("the first example of each page runs as printed", async () => {
  async function run(page, output) {
    const { exited } = startExample(examplesIn(page)[0], cwd);
    expect({ page, ...(await exited) }).toMatchObject({
      page,
      code: 0,
      stderr: "",
      stdout: expect.stringMatching(output),
    });
  }
  await Promise.all([
    run("README.md", /Hi from instance.*apps\.instance\.deleted\n$/s),
    run("docs/sdk.md", /Hello from instance.*apps\.instance\.deleted\n$/s),
    run("docs/installations.md", /^installed\nSend the browser to http.*\n2.*Z\n$/s),
    run("docs/promises.md", /^resolved Ada\n$/),
    run("docs/stripe.md", /^waiting for payment:.*\nmatched\nrunning \{"payment:.*":4900\}\n$/),
    run("docs/catalog.md", /^1\.0\.0 active\n/),
    run("docs/mock-central.md", /^402\nuninstalled\n$/),
  ]);
  // For a moment it narrows what hello may do.
  await run("docs/policy.md", /policy_violation.*allowed_regions/s);
});

test("central suspends the notebook that the example bought, and it comes back with its data", async () => {
  const { instances } = projectAs("project_member");
  const { id } = await instances.create({ app_slug: "notebook", display_name: "mine" });
  const change = (how) => controlCentral("POST", `projects/${dev.project.id}/apps/notebook/${how}`, undefined, dev);
  const { url } = (await instances.waitUntil(id, "running")).runtime_state;
  expect(await answerOf(url)).toContain("start number 1");
  await change("suspend");
  await instances.waitUntil(id, "stopped");
  expect(await answerOf(url)).toBeUndefined();
  await change("resume");
  expect(await answerOf((await instances.waitUntil(id, "running")).runtime_state.url)).toContain("start number 2");
});

test("stopping ends the workloads, and a restart brings back the same data and the same instance", async () => {
  const { id } = await projectAs("project_member").instances.create({ app_slug: "hello", display_name: "kept" });
  const { runtime_state } = await projectAs("project_member").instances.waitUntil(id, "running");
  const before = dev;
  expect((await running.stop("SIGINT")).code).toBe(0);
  expect([existsSync(devFile), await answerOf(runtime_state.url)]).toEqual([false, undefined]);

  await start();
  expect(dev.project).toEqual(before.project);
  const { instances } = clientFor(dev, before.tokens.project_admin).project(dev.project.id);
  expect(await eventually(async () => answerOf((await instances.get(id)).runtime_state.url))).toContain(id);
  await instances.waitUntil((await instances.delete(id)).id, "deleted");
});
