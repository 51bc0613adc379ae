import { eventNames, times } from "../../../support/expectations.js";
import { shared } from "../../../support/server.js";
import { newTenant } from "../../../support/tenant.js";
import { eventFor, newPlatformSource, newSource, RULES, SECRET, SIGNERS } from "../../../support/webhooks.js";

async function setUp(options) {
  const tenant = await newTenant();
  return {
    ...tenant,
    source: await newSource(shared, tenant.project.webhookSources, options),
    stateOf: async (key) => (await tenant.promises.get(`key:${key}`)).state,
  };
}
const OTHER_SECRET = `whsec_${Buffer.from("another secret, just as long").toString("base64")}`;
const refused = { status: 401, body: { code: "signature_invalid" } };

describe.each(["stripe", "standard_webhooks", "github"])("a %s delivery", (scheme) => {
  test("settles its promise once, pretty-printed and beyond ASCII too, however often it is sent", async () => {
    const tenant = await setUp({ scheme });
    await tenant.promise("注文 1");
    const body = `${JSON.stringify(eventFor("注文 1", { data: { name: "Zoë 😀" } }), null, 2)}\n`;
    const replies = await times(5, () => tenant.source.deliver(body, { id: "same" }));
    expect(replies.map(({ body }) => [body.outcome, body.duplicate]).sort()).toEqual([
      ["matched", false],
      ...Array(4).fill(["matched", true]),
    ]);
    expect((await tenant.promises.get("key:注文 1")).value).toEqual({ name: "Zoë 😀" });
    expect(await eventNames(tenant)).toEqual(["promise.created", "promise.resolved"]);
    expect(await tenant.source.deliveries()).toMatchObject([
      { outcome: "matched", key: "注文 1", promise_id: expect.any(String) },
    ]);
  });

  test("that is altered, stale, unsigned or signed by another is refused, and not stored", async () => {
    const { source, promise, stateOf } = await setUp({ scheme });
    await promise("k");
    const body = JSON.stringify(eventFor("k"));
    const headers = SIGNERS[scheme](body);
    expect(await source.post(`${body} `, headers)).toMatchObject(refused);
    expect(await source.post(body, {})).toMatchObject(refused);
    expect(await source.deliver(body, { secret: OTHER_SECRET })).toMatchObject(refused);
    for (const name of scheme === "github" ? [] : Object.keys(headers))
      expect(
        await source.post(body, { ...headers, [name]: headers[name].replace(/\d/, (digit) => (+digit + 1) % 10) }),
      ).toMatchObject(refused);
    for (const age of scheme === "github" ? [] : [400, -400])
      expect(await source.deliver(body, { age })).toMatchObject(refused);
    expect([await stateOf("k"), await source.deliveries()]).toEqual(["pending", []]);
  });
});

test("GitHub's type may have its action, and a replay under a new id is known by its body", async () => {
  const rules = [
    {
      event_type: "pull_request.closed",
      when: { "/pull_request/merged": true },
      action: "resolve",
      key: "pr:{/repository/id}:{/number}",
    },
  ];
  const { source, promise, promises } = await setUp({ scheme: "github", rules });
  await promise("pr:7:12");
  const closed = (merged, id) =>
    source.deliver(
      { action: "closed", number: 12, repository: { id: 7 }, pull_request: { merged } },
      { event: "pull_request", id },
    );
  expect((await closed(false, "1")).body.outcome).toBe("ignored");
  expect((await closed(true, "2")).body).toMatchObject({ outcome: "matched", duplicate: false });
  expect((await closed(true, "3")).body.duplicate).toBe(true);
  expect((await promises.get("key:pr:7:12")).value).toEqual({ event_id: "2", event_type: "pull_request.closed" });
});

test("each delivery is listed with what became of it", async () => {
  const { source, promise, promises } = await setUp();
  await promise("k");
  for (const event of [
    eventFor("k", { type: "unheard_of" }),
    eventFor(undefined),
    eventFor("k".repeat(256)),
    eventFor("early", { data: 1 }),
    eventFor("k", { type: "declined" }),
    eventFor("k", { data: 1 }),
  ])
    expect((await source.deliver(event)).status).toBe(200);
  expect((await source.deliveries({ limit: 2 })).reverse().map(({ outcome, reason }) => [outcome, reason])).toEqual([
    ["ignored", "No rule fits it."],
    ["ignored", "It has no text or number at /key."],
    ["ignored", "Its key is over 255 characters."],
    ["waiting", null],
    ["matched", null],
    ["ignored", "The promise was already rejected."],
  ]);
  expect((await promises.get("key:k")).error).toBe("declined");
  expect(await source.deliveries({ outcome: "waiting" })).toMatchObject([{ key: "early" }]);
});

test("one that comes early settles its promise, or its gate, as that is created; the direct route stays 404", async () => {
  const tenant = await setUp();
  for (const key of ["alone", "gate"])
    await tenant.source.deliver(`{"id": "${key}", "type": "paid", "key": "${key}", "data": {"__proto__": 1}}`);
  await expect(tenant.promises.resolve("key:alone", { value: 1 })).rejects.toMatchObject({ status: 404 });
  expect(JSON.stringify((await tenant.promise("alone")).value)).toBe('{"__proto__":1}');
  expect(await tenant.request(await tenant.addApp(), { wait_for: [{ key: "gate" }] })).toMatchObject({
    operation: { state: "pending" },
  });
});

const ROUNDS = 25;

test(`a delivery and its promise's creation race ${8 * ROUNDS} times, and it is settled by the time both have answered`, async () => {
  const { source, promise, stateOf } = await setUp();
  const states = await times(8, async (lane) => {
    const seen = [];
    for (let round = 0; round < ROUNDS; round++) {
      const key = `${lane} ${round}`;
      // A delivery takes several queries to store, so the create starts after a varying wait.
      const create = new Promise((done) => setTimeout(done, round * 2)).then(() => promise(key));
      await Promise.all([source.deliver(eventFor(key, { data: 1 })), create]);
      seen.push(await stateOf(key));
    }
    return seen;
  });
  expect(states.flat()).toEqual(Array(8 * ROUNDS).fill("resolved"));
});

test("a project's source settles no other project's promise, and the platform's finds the org in the event", async () => {
  const tenant = await setUp();
  const sibling = await newTenant(shared, { orgId: tenant.orgId });
  await sibling.promise("k");
  expect([(await tenant.source.deliver(eventFor("k"))).body.outcome, await tenant.stateOf("k")]).toEqual([
    "waiting",
    "pending",
  ]);
  const platform = await newPlatformSource(shared);
  for (const org of ["no-such-org", undefined])
    expect((await platform.deliver(eventFor("k", { org }))).body.outcome).toBe("ignored");
  await platform.deliver(eventFor("k", { org: tenant.orgSlug, data: "x".repeat(70_000) }));
  expect((await tenant.promises.get("key:k")).value).toMatchObject({ event_type: "paid" });
  expect(await platform.deliveries({ outcome: "matched" })).toMatchObject([
    { reason: expect.stringContaining("64 KiB") },
  ]);
  await expect(tenant.project.webhookSources.get(platform.id)).rejects.toMatchObject({ status: 404 });
  await expect(shared.admin.admin.webhookSources.get(tenant.source.id)).rejects.toMatchObject({ status: 404 });
});

test("a delivery that no rule fitted counts when it is sent again after the rule is added", async () => {
  const { source, project, promise, stateOf } = await setUp({ rules: [] });
  await promise("k");
  const event = eventFor("k", { data: 1 });
  await source.deliver(event);
  await project.webhookSources.update(source.id, { rules: RULES });
  expect([(await source.deliver(event)).body.outcome, await stateOf("k")]).toEqual(["matched", "resolved"]);
});

test("deleting a source while deliveries arrive gives each 200 or 404", async () => {
  const { source, project } = await setUp();
  const replies = await times(12, (index) =>
    index === 4 ? project.webhookSources.delete(source.id) : source.deliver(eventFor("k")),
  );
  expect(replies.filter((reply) => reply && ![200, 404].includes(reply.status))).toEqual([]);
});

const ODD = ['"a\\u0000b"', '"\\ud83d"', "9007199254740993", '{"a": 1, "a": 2}', "[".repeat(500) + "]".repeat(500)];

test("what no rule reads may hold anything", async () => {
  const { source, promise, promises } = await setUp({ scheme: "github" });
  await promise("k");
  const odd = `{"\\u0000": 1, "odd": [${ODD.join()}], "odd": NaN, "latin1": "\xe9", "key": "k", "data": {"n": 1}}`;
  const body = Buffer.from(odd, "latin1");
  const headers = { ...SIGNERS.github(body), "content-type": "application/cloudevents+json" };
  expect((await source.post(body, headers)).body.outcome).toBe("matched");
  expect((await promises.get("key:k")).value).toEqual({ n: 1 });
});

test("what a rule reads is kept exactly, or gives way, and the delivery says so", async () => {
  const rules = [{ ...RULES[1], event_type: "paid", when: { "/n": 9007199254740992 } }, ...RULES];
  const { source, promise, promises } = await setUp({ rules });
  const settled = async (key, fields) => {
    await promise(key);
    await source.deliver(`{"id": "${key}", ${fields}}`);
    return promises.get(`key:${key}`);
  };
  for (const [index, odd] of ODD.entries()) {
    const { value } = await settled(`k${index}`, `"type": "paid", "key": "k${index}", "data": {"odd": ${odd}}`);
    expect(value).toEqual({ event_id: `k${index}`, event_type: "paid" });
  }
  expect((await source.deliveries())[0].reason).toContain("cannot be stored exactly");
  const big = "9007199254740993";
  expect((await settled(big, `"type": "paid", "key": ${big}, "n": ${big}, "data": 1`)).value).toBe(1);
  expect((await settled("no", `"type": "declined", "key": "no", "why": ${ODD[0]}`)).error).toBe("Declined: a\uFFFDb");
  expect((await settled("ab", `"type": "paid", "key": ${ODD[0]}`)).state).toBe("pending");
  expect((await source.deliveries())[0]).toMatchObject({ outcome: "ignored", reason: expect.stringContaining("NUL") });
});

test("a signed body that leaves in doubt what it is, or which key it means, is refused by name", async () => {
  const { source } = await setUp();
  for (const [body, field] of [
    ['{"id": "1", "type": "paid", "key": "a", "key": "b"}', "key"],
    ['{"id": "\\u0000", "type": "paid"}', "id"],
    ['{"type": "paid"}', "id"],
    ["[]", "body"],
  ])
    expect(await source.deliver(body)).toMatchObject({ status: 400, body: { details: { field } } });
});

test("a Standard Webhooks event needs no type, and may come under Svix's headers", async () => {
  const rules = [{ ...RULES[0], event_type: "untyped", when: { "/event": "paid" } }];
  const { source, promise } = await setUp({ scheme: "standard_webhooks", rules });
  await promise("k");
  const body = JSON.stringify({ event: "paid", key: "k" });
  const signed = Object.entries(SIGNERS.standard_webhooks(body));
  const headers = Object.fromEntries(signed.map(([name, value]) => [name.replace("webhook", "svix"), value]));
  expect(await source.post(`${body} `, headers)).toMatchObject(refused);
  expect((await source.post(body, headers)).body.outcome).toBe("matched");
});

test("a subscription can feed a source", async () => {
  const rules = [{ event_type: "apps.entitlement.updated", action: "resolve", key: "may run {/payload/app_slug}" }];
  const theirs = await setUp({ scheme: "standard_webhooks", rules, secret: undefined });
  const ours = await newTenant();
  const url = `${shared.url}/api/v1/webhooks/${theirs.source.id}`;
  const { secret } = await ours.project.webhookSubscriptions.create({ display_name: "Theirs", url });
  await theirs.project.webhookSources.rotateSecret(theirs.source.id, { secret });
  const key = `may run ${await ours.addApp()}`;
  await theirs.promise(key);
  expect((await theirs.promises.wait(`key:${key}`)).value.event_type).toBe("apps.entitlement.updated");
});

test("a secret can come later, and an old one works for its overlap and no longer", async () => {
  const { source, project } = await setUp({ secret: undefined });
  const rotate = (secret, overlap_seconds) =>
    project.webhookSources.rotateSecret(source.id, { secret, overlap_seconds });
  const works = async (secret) => (await source.deliver(eventFor("k"), { secret })).status === 200;
  expect(await works(SECRET)).toBe(false);
  await rotate(` ${SECRET}\r\n`);
  expect((await rotate(OTHER_SECRET)).secrets).toMatchObject([
    { expires_at: null },
    { expires_at: expect.any(String) },
  ]);
  expect([await works(SECRET), await works(OTHER_SECRET)]).toEqual([true, true]);
  await rotate(OTHER_SECRET, 0);
  expect([await works(SECRET), await works(OTHER_SECRET)]).toEqual([false, true]);
  await expect(rotate("sk_live_this_is_an_api_key")).rejects.toThrow("whsec_");
  await project.webhookSources.delete(source.id);
  expect((await source.deliver(eventFor("k"), { secret: OTHER_SECRET })).status).toBe(404);
});

test.each([
  [{ key: "/data/object/id" }, "key"],
  [{ key: "{data.id}" }, "key"],
  [{ org: "{/org}" }, "org"],
  [{ error: "x" }, "error"],
  [{ value: "data" }, "value"],
  [{ when: { status: "paid" } }, "when"],
])("the rule %j is refused by name", async (change, field) => {
  await expect(setUp({ rules: [{ ...RULES[0], ...change }] })).rejects.toMatchObject({
    details: { field: `rules[0].${field}` },
  });
});
