// `kind: Plan`, and amounts that are written without quotes.
import { appyard, as, fileOf } from "../../support/command-line.js";
import { shared, uniqueSlug } from "../../support/server.js";
import { newTenant } from "../../support/tenant.js";

const tenant = await newTenant();
const env = as(shared, shared.adminToken, { APPYARD_PROJECT: tenant.projectId });

const app = (slug) => `kind: App\nslug: ${slug}\ndisplay_name: An app\ncategory: test\npublisher: Tests\n`;
const plan = (slug, more = "", key = "pro") =>
  `kind: Plan\napp: ${slug}\nkey: ${key}\ndisplay_name: Pro\ncurrency: EUR\n${more}\n`;
const PRICED = `monthly_fee: 49.00
prices:
  - unit: gpu_seconds
    per: 3600
    included: 36000
    tiers: [{ up_to: 360000, price: 2.40 }, { price: 1.90 }]
  - { unit: instance_seconds, per: 1, tiers: [{ price: 123456789012.000000000001 }] }`;

async function run(command, documents, flags = "", name = undefined) {
  const file = fileOf([documents].flat().join("---\n"), name);
  const { stderr, ...rest } = await appyard(`${command} ${file} ${flags}`, env);
  return { ...rest, stderr: stderr.replaceAll(file, "f") };
}
const apply = (...args) => run("apply -f", ...args);

async function newPlan() {
  const slug = uniqueSlug("app");
  expect(await apply([plan(slug, PRICED), app(slug)])).toMatchObject({
    code: 0,
    stdout: `App ${slug}: created\nPlan ${slug}/pro: created\n`,
  });
  return slug;
}

test("a plan follows its app, keeps its digits, and is unchanged however its numbers are spelt", async () => {
  const slug = await newPlan();
  expect(await shared.admin.plans.get(slug, "pro")).toMatchObject({
    monthly_fee: "49.00",
    prices: [
      { included: "36000", tiers: [{ up_to: "360000", price: "2.40" }, { price: "1.90" }] },
      { tiers: [{ price: "123456789012.000000000001" }] },
    ],
  });
  const respelt = (fee) => `monthly_fee: ${fee}
trial_days: 0
limits: {}
description: null
status: active
prices:
  - { unit: instance_seconds, per: 1, included: 0, tiers: [{ price: "123456789012.000000000001" }] }
  - { unit: gpu_seconds, per: 3600, included: "36000.0", tiers: [{ up_to: 360000.00, price: 2.4 }, { price: 1.900 }] }`;
  for (const terms of [PRICED, ...["49", '"49.0"', '"49.00"', "049.000"].map(respelt)])
    expect(await apply(plan(slug, terms), "--dry-run --exit-code")).toEqual({
      code: 0,
      stdout: `Plan ${slug}/pro: unchanged\n`,
      stderr: "",
    });

  const json = `[{"kind": "Plan", "app": "${slug}", "key": "pro", "display_name": "Pro", "currency": "EUR",
    "monthly_fee": 49.10, "prices": [{"unit": "instance_seconds", "tiers": [{"price": 123456789012.000000000002}]}]}]`;
  const [{ changes }] = JSON.parse((await apply(json, "--json", "plans.json")).stdout).resources;
  expect(changes).toEqual([
    { field: "monthly_fee", before: "49.00", after: "49.10" },
    ...["included", "per", "tiers"].map((name) => ({ field: `prices.gpu_seconds.${name}`, before: expect.anything() })),
    {
      field: "prices.instance_seconds.tiers",
      before: expect.anything(),
      after: [{ price: "123456789012.000000000002" }],
    },
  ]);
});

test("under a subscriber, other prices are refused before anything is written, and the rest can change", async () => {
  const slug = await newPlan();
  for (const verb of ["force-install", "force-activate"])
    expect(await appyard(`installation ${verb} ${slug} --reason Test`, env)).toMatchObject({ code: 0 });
  for (const [from, to, problem] of [
    ["49.00", "59.00", "f:6: %s has had a subscriber, so its monthly_fee cannot change."],
    ["1.90", "1.95", "f:11: %s has had a subscriber, so its prices.gpu_seconds.tiers cannot change."],
    [/ {2}- \{.*/, "", "f:7: %s has had a subscriber, so its prices.instance_seconds.included cannot change."],
  ]) {
    const renamed = app(slug).replace("An app", "Renamed");
    expect(await apply([plan(slug, PRICED.replace(from, to)), renamed])).toMatchObject({
      code: 6,
      stdout: "",
      stderr: expect.stringContaining(problem.replace("%s", `${slug}/pro`)),
    });
  }
  expect(await shared.admin.catalog.get(slug)).toMatchObject({ display_name: "An app" });

  const retired = plan(slug, `${PRICED.replace("2.40", "2.4")}\nstatus: retired`);
  expect((await apply([retired, plan(slug, "monthly_fee: 59", "pro-2")])).code).toBe(0);
  expect((await apply(plan(slug, PRICED))).stdout).toBe(`Plan ${slug}/pro: unchanged\n`);
  expect(await shared.admin.plans.list(slug).toArray()).toMatchObject([{ key: "pro-2" }, { status: "retired" }]);
});

test.each([
  ["monthly_fee: 49.001", "f:6: monthly_fee can have at most 2 decimal places in EUR."],
  ["monthly_fee: 49,00", "f:6: monthly_fee has the wrong form."],
  ["monthly_fee: 4.9e1", "f:6: monthly_fee has the wrong form."],
  ["monthly_fee: 0x31", "f:6: monthly_fee has the wrong form."],
  ["monthly_fee: -49", "f:6: monthly_fee has the wrong form."],
  ["trial_days: 014", "f:6: 014 would be read as 14."],
  [
    "prices:\n  - unit: a\n    tiers:\n      - { up_to: 5, price: 1 }",
    "f:9: prices[0].tiers[0].up_to must be left out",
  ],
])("with no server, %j is refused at its line", async (terms, problem) => {
  expect(await run("app check", plan("any", terms))).toMatchObject({
    code: 2,
    stderr: expect.stringContaining(problem),
  });
});

test("a price in another kind of document stays a number, and a plan needs its app", async () => {
  const version = "kind: AppVersion\napp: a\nversion: 1.0.0\nruntime_backend: k8s\nmanifest: {runtime: {price: 2.40}}";
  expect((await run("app check", version)).stderr).toContain("f:5: 2.40 would be read as 2.4.");
  expect((await run("app check", plan("a", PRICED).replace("Plan", "plan"))).stderr).toContain("f:1: kind must be");
  expect(await apply(plan("absent"))).toMatchObject({ code: 5, stderr: expect.stringContaining("no app absent") });
});

test("a price of time that does not say for how long gets a warning", async () => {
  const slug = uniqueSlug("app");
  const priced = (per) => [plan(slug, `prices: [{unit: gpu_seconds, ${per} tiers: [{price: 2.40}]}]`), app(slug)];
  const stderr = expect.stringContaining("The price of gpu_seconds is for one second");
  expect(await apply(priced(""), "--strict")).toMatchObject({ code: 2, stderr });
  expect(await apply(priced("per: 1,"), "--strict")).toMatchObject({ code: 0 });
});

test("each warning is given once, the server's too", async () => {
  const slug = uniqueSlug("app");
  const documents = [plan(slug, "trial_days: 5\nprices: [{unit: gpu_secnds, tiers: [{price: 1}]}]"), app(slug)];
  expect(await apply(documents, "--strict")).toMatchObject({ code: 2, stdout: "" });
  expect((await apply(documents)).stderr.match(/.*Warning.*/g)).toEqual([
    "f:1: Warning: A trial waives only the fee, and this plan has none.",
    expect.stringMatching(/^f:1: Warning: .*gpu_secnds/),
  ]);
});
