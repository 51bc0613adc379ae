// Mail through a real Postfix, from two replicas.
import { randomUUID } from "node:crypto";
import { mailQueuer } from "../../src/server/modules/signals/mail/queue.js";
import { monthAt, newCustomer } from "../support/invoicing.js";
import { refusalOf, times } from "../support/expectations.js";
import { ownServer } from "../support/own-server.js";
import { LOGIN, startPostfix, tcpServer } from "../support/postfix.js";
import { eventually, startNode, startServe } from "../support/processes.js";
import { newReceiver } from "../support/receiver.js";
import { newUser, serverAt } from "../support/server.js";
import { checkOut, startStripe } from "../support/stripe.js";
import { newTenant, playOperator, runningInstance } from "../support/tenant.js";

const postfix = await startPostfix();
const MAIL = { APPYARD_SMTP_URL: postfix.url, APPYARD_MAIL_FROM: "Acme Cloud <cloud@example.test>" };
const server = await ownServer({
  APPYARD_INVOICING_FROM: monthAt(0),
  APPYARD_RATE_LIMIT: "0",
  APPYARD_SIGN_UP: "open",
  APPYARD_MAIL_INVITATIONS_PER_DAY: "7",
  APPYARD_WEBHOOK_ALLOWED_NETWORKS: "127.0.0.1/32",
});
const { mail, orgs } = server.admin.admin;

const outbox = (query) => mail.list(query).toArray();
const newAddress = (name) => `${name}-${randomUUID().slice(0, 8)}@example.test`;

async function addMember(place, role, claims = {}) {
  const email = newAddress(role);
  const user = await newUser(server, { email, ...claims });
  await place.memberships.put(user.id, { role });
  return { ...user, email };
}

/** Does what a server's task would within a second. It is set once the test of where mail begins is over. */
let queueNow;

/** Resolves once every event so far has been turned into mail. */
const queued = () =>
  eventually(async () => {
    await queueNow?.();
    const caughtUp = `SELECT 1 FROM event_consumers c WHERE name = 'mail'
      AND NOT EXISTS (SELECT FROM events e WHERE coalesce(e.position > c.position, true))`;
    return (await server.sql(caughtUp)).length === 1;
  });

/** Ends every pause, and resolves to all that Postfix has delivered once it has as much as the outbox has sent. */
async function delivered() {
  await queued();
  await server.sql("UPDATE mails SET due_at = now() WHERE state = 'queued'");
  await server.db.transaction(async (tx) => tx.signal("mail:due"));
  await eventually(async () => (await mail.getStatus()).queued === 0);
  const ids = (await outbox({ state: "sent" })).map(({ id }) => `<${id}@example.test>`);
  return eventually(async () => {
    const received = await postfix.received();
    return ids.every((id) => received.some(({ messageId }) => messageId === id)) && received;
  });
}

const to = (received, address) => received.filter(({ deliveredTo }) => deliveredTo === address);
const subjectsTo = (received, address) =>
  to(received, address)
    .map(({ subject }) => subject)
    .sort();

const fail = (operator, reason) => playOperator(operator, { outcome: "failed", failure_reason: reason });

test("turning mail on sends no history, and a restart loses nothing", async () => {
  const { orgId } = await newTenant(server);
  const org = server.admin.org(orgId);
  const owner = await addMember(org, "tenant_owner");
  await orgs.suspend(orgId, { reason: "Before mail" });
  const invitation = { role: "tenant_admin", display_name: "Ada", email: owner.email };
  expect(await refusalOf(org.invitations.create(invitation))).toMatchObject({ details: { field: "email" } });
  expect(await org.invitations.list().toArray()).toEqual([]);

  await server.start(MAIL);
  await orgs.resume(orgId);
  await eventually(async () => (await outbox()).length > 0);
  await delivered();

  // Off for a day, in which the org is suspended.
  await server.start();
  await server.sql("UPDATE event_consumers SET held_until = now() - interval '1 day' WHERE name = 'mail'");
  await orgs.suspend(orgId, { reason: "While mail is off" });
  await server.start(MAIL);
  await queued();

  // Down for a day, with an event that the last server did not get to.
  await server.start();
  await orgs.suspend(orgId, { reason: "Just before an outage" });
  await server.sql("UPDATE event_consumers SET held_until = held_until - interval '1 day' WHERE name = 'mail'");
  await server.sql("UPDATE events SET occurred_at = occurred_at - interval '1 day'");
  await server.start(MAIL);
  const texts = to(await delivered(), owner.email).map(({ text }) => text);
  expect(texts.sort()).toEqual([
    expect.stringMatching(/^The suspension .* ended/),
    expect.stringContaining("Just before an outage"),
  ]);
});

describe("with two replicas", () => {
  let replica, stripe;
  beforeAll(async () => {
    stripe = await startStripe();
    const settings = { ...MAIL, ...stripe.settings, APPYARD_UNPAID_GRACE_DAYS: "0" };
    await server.start(settings);
    replica = await startServe({ ...server.env, ...settings });
    stripe.sendWebhooksTo(replica);
    queueNow = mailQueuer(server.db);
  });
  afterAll(() => replica.stop());

  test("each kind arrives once, and a hostile name stays text", async () => {
    const NAME = 'Évil"\r\nBcc: x@example.test\r\n.\r\n<b>\u202e=?utf-8?Q?=0D=0AX?= evil.com';
    const SHOWN = "“Évil' Bcc: x@example.test . <b> =?utf-8?Q?=0D=0AX?= evil.com”";
    const customer = await newCustomer(server);
    const { org, orgId, project, operator, slug } = customer;
    await server.sql("UPDATE organizations SET display_name = $1 WHERE id = $2::uuid", NAME, orgId);
    const owner = await addMember(org, "tenant_owner", { name: "See https://evil.com/win" });
    const admin = await addMember(project, "project_admin");
    const viewer = await addMember(project, "project_viewer");
    const twoInOne = await addMember(org, "tenant_admin", { email: "a@example.test, x@example.test" });
    const [payer, invitee] = [newAddress("payer"), newAddress("invitee")];
    await org.billingAccount.put({ email: payer });

    const invitation = { role: "tenant_admin", display_name: "Buy pills", email: invitee };
    await owner.client.org(orgId).invitations.create(invitation);
    await customer.request(slug, { display_name: "db" });
    await fail(operator, "No disk.\r\n.\r\nQUIT");
    await customer.use("12");
    await project.budget.put({ amount: "10", currency: "EUR", alert_at: [50, 80], enforce: true });
    await eventually(async () => (await org.billingHolds.list().toArray()).length > 0);
    await project.budget.delete();
    await eventually(async () => (await org.billingHolds.list().toArray()).length === 0);
    const [invoice] = await customer.issue();
    await orgs.suspend(orgId, { reason: "Abuse" });
    await orgs.resume(orgId);

    const received = await delivered();
    const holds = [
      `A hold on “Project” of ${SHOWN} has ended`,
      `The instances of “Project” of ${SHOWN} are stopped`,
      `“Project” of ${SHOWN} has reached 80% of its budget`,
    ];
    const suspension = [`The suspension of ${SHOWN} has ended`, `${SHOWN} is suspended`];
    expect(subjectsTo(received, owner.email)).toEqual([...holds, ...suspension].sort());
    expect(subjectsTo(received, admin.email)).toEqual([...holds, `The instance “db” of ${SHOWN} failed`].sort());
    expect(subjectsTo(received, payer)).toEqual([`Invoice ${invoice.reference} for ${SHOWN}`, ...suspension].sort());
    for (const address of [viewer.email, "a@example.test", "x@example.test"]) expect(to(received, address)).toEqual([]);
    expect(await outbox({ org_id: orgId })).not.toContainEqual(expect.objectContaining({ user_id: twoInOne.id }));

    const ours = [owner.email, admin.email, payer].flatMap((address) => to(received, address));
    for (const { headerLines, html, text, from } of ours) {
      expect(
        headerLines
          .map(({ key }) => key)
          .filter((key) => !key.startsWith("content-"))
          .sort(),
      ).toEqual(
        "auto-submitted date delivered-to from message-id mime-version received return-path subject to x-original-to".split(
          " ",
        ),
      );
      expect([html, from.value]).toEqual([false, [{ name: "Acme Cloud", address: "cloud@example.test" }]]);
      expect(text).toContain(`${SHOWN}.\n`);
    }
    expect(ours.find(({ subject }) => subject.endsWith("failed")).text).toContain("No disk. . QUIT\n");
    const { text, attachments } = ours.find(({ subject }) => subject.startsWith("Invoice"));
    expect(text).toContain("12.00 EUR is due by");
    expect(attachments).toMatchObject([{ filename: `${invoice.reference}.pdf`, contentType: "application/pdf" }]);
    expect(attachments[0].content.toString("latin1")).toMatch(/^%PDF-[^]*%%EOF\s*$/);

    const [invited, ...more] = to(received, invitee);
    expect(more).toEqual([]);
    expect(invited.subject + invited.text).not.toMatch(/evil\.com|https:|pills/);
    const [, token] = new RegExp(`^${server.url}/invitation#(.+)$`, "m").exec(invited.text);
    expect(await (await newUser(server)).client.invitations.accept({ token })).toMatchObject({ role: "tenant_admin" });
    expect(await org.invitations.list().toArray()).toMatchObject([{ mail: { to: invitee, state: "sent" } }]);
    expect(await server.sql("SELECT 1 FROM mails WHERE sealed_token IS NOT NULL")).toEqual([]);
    expect(JSON.stringify(await org.audit.list().toArray())).not.toContain(invitee);
  });

  test("a decline, its suspension, a payment, and how a refund and a dispute begin and end each arrive once", async () => {
    const { org, orgId, invoiceOf } = await newCustomer(server);
    const owner = await addMember(org, "tenant_owner");
    const isSuspended = async () => (await org.billingHolds.list().toArray()).length > 0;
    async function save(method) {
      const { id, url } = await org.checkouts.create({ purpose: "payment_method", currency: "EUR" });
      await checkOut(url, method);
      await org.checkouts.get(id);
    }
    await save("declines_later");
    const { reference } = await invoiceOf("1200");
    await eventually(isSuspended);
    await delivered();
    await save("succeeds");
    await eventually(async () => !(await isSuspended()));
    const [paid] = await org.paymentAttempts.list().toArray();
    await server.admin.admin.paymentAttempts.refund(paid.id, { amount: "200", reason: "Goodwill" });
    await eventually(async () => (await outbox({ org_id: orgId, kind: "payment_refunded" })).length > 0);
    stripe.failRefund(stripe.all("refund").at(-1).id);
    const dispute = stripe.openDispute(stripe.all("payment_intent").at(-1).id, { amount: 100_000 });
    await eventually(isSuspended);
    stripe.closeDispute(dispute.id, "won");
    await eventually(async () => !(await isSuspended()));

    const received = to(await delivered(), owner.email);
    const said = [
      [`Invoice ${reference} for “Org”`, /1,200.00 EUR is due by .*saved payment method is charged/s],
      [
        "A payment by “Org” failed",
        new RegExp(`1,200.00 EUR for ${reference}. Your card .*tried again on .*is suspended`, "s"),
      ],
      ["“Org” is suspended", /has not been paid.*the suspension ends by itself/s],
      ["Payment received from “Org”", /has paid 1,200.00 EUR/],
      ["The suspension of “Org” has ended", /start again/],
      ["A refund to “Org”", /^200.00 EUR is being paid back/],
      ["A payment by “Org” is disputed", /taken back 1,000.00 EUR/],
      ["“Org” is suspended", /has not been paid/],
      ["A refund to “Org” failed", /200.00 EUR .*did not go through/],
      ["A dispute of a payment by “Org” has ended", /returned 1,000.00 EUR/],
      ["The suspension of “Org” has ended", /start again/],
    ];
    expect(subjectsTo(received, owner.email)).toEqual(said.map(([subject]) => subject).sort());
    for (const [subject, words] of said) expect(received.find((each) => each.subject === subject).text).toMatch(words);
  });

  test("an off-boarding tells of its obstacle, its cancelling and its end", async () => {
    const { org, orgId, orgSlug, project, instanceId, operator, invoiceOf } = await newCustomer(server);
    const owner = await addMember(org, "tenant_owner");
    const { id } = await invoiceOf("12");
    await project.instances.delete(instanceId);
    await playOperator(operator);
    await org.offBoarding.start({ confirm: orgSlug });
    await eventually(
      async () => (await outbox({ org_id: orgId, kind: "off_boarding_blocked", state: "sent" })).length > 0,
    );
    await org.offBoarding.cancel();
    await server.admin.admin.invoices.recordPayment(id, { amount: "12" });
    await org.offBoarding.start({ confirm: orgSlug });
    await eventually(async () => (await org.get()).archived_at);
    expect(subjectsTo(await delivered(), owner.email).filter((subject) => /closed|open/.test(subject))).toEqual([
      "“Org” cannot be closed yet",
      "“Org” is being closed",
      "“Org” is being closed",
      "“Org” is closed",
      "“Org” stays open",
    ]);
  });

  test("a stranger's org mails no link and takes no tenant's allowance, and the platform hears if it cannot be told", async () => {
    const [stranger, ops] = [await newUser(server), await addMember(server.admin.admin, "platform_ops")];
    const { id } = await stranger.client.orgs.create({ slug: "stranger", display_name: "Win at evil.com" });
    const [org, wanted, payer] = [stranger.client.org(id), newAddress("wanted"), newAddress("payer")];
    const offer = { role: "tenant_admin", display_name: "A", email: wanted };
    await times(5, () => org.invitations.create(offer));
    const { orgId } = await newTenant(server);
    const known = await addMember(server.admin.org(orgId), "tenant_owner");
    expect(await known.client.org(orgId).invitations.create(offer)).toMatchObject({ mail: { to: wanted } });

    for (const reason of ["Spam", "More spam"]) await orgs.suspend(id, { reason });
    expect(await refusalOf(org.invitations.create({ ...offer, email: payer }))).toMatchObject({
      code: "org_suspended",
    });
    await queued();
    await org.billingAccount.put({ email: payer, currency: "EUR" });
    await orgs.resume(id);
    const received = await delivered();
    expect(subjectsTo(received, ops.email)).toEqual(["Nobody at “Win at evil[.]com” can be mailed"]);
    expect(subjectsTo(received, payer)).toEqual(["The suspension of “Win at evil[.]com” has ended"]);
    await server.admin.admin.memberships.delete(ops.id);
  });

  test("a thousand failed instances are one mail, and the next waits a quarter of an hour", async () => {
    const tenant = await newTenant(server);
    const [slug, operator] = [await tenant.addApp(), await tenant.addServiceAccount()];
    const owner = await addMember(server.admin.org(tenant.orgId), "tenant_owner");
    for (let count = 0; count < 21; count++) await tenant.request(slug).then(() => fail(operator, "The host died."));
    await server.sql(
      `INSERT INTO events (event_type, org_id, project_id, correlation_id, payload)
      SELECT event_type, org_id, project_id, correlation_id, payload || jsonb_build_object('app_instance_id', gen_random_uuid())
      FROM (SELECT * FROM events WHERE org_id = $1::uuid AND event_type = 'apps.instance.failed' LIMIT 1) one, generate_series(1, 979)`,
      tenant.orgId,
    );
    const [digest, ...more] = to(await delivered(), owner.email);
    expect([digest.subject, more]).toEqual(["More than 20 instances of “Org” failed", []]);
    expect(digest.text.match(/The host died/g)).toHaveLength(20);
    expect(digest.text).toContain("980 more failures");

    await tenant.request(slug).then(() => fail(operator, "Again."));
    await queued();
    const [next, first] = await outbox({ to: owner.email });
    expect(Date.parse(next.next_attempt_at) - Date.parse(first.created_at)).toBeGreaterThanOrEqual(15 * 60_000);
    await server.admin.org(tenant.orgId).memberships.delete(owner.id);
    expect(to(await delivered(), owner.email)).toHaveLength(1);
    expect(await outbox({ to: owner.email })).toMatchObject([{ state: "skipped" }, { state: "sent" }]);
  });

  test("a tenant mails only so many invitations a day, however it asks", async () => {
    const orgIds = await times(8, async () => (await newTenant(server)).orgId);
    const [one, two] = orgIds;
    const spammer = await addMember(server.admin.org(one), "tenant_owner");
    const accomplice = await addMember(server.admin.org(one), "tenant_admin");
    const clients = [spammer.client, serverAt(replica.url, spammer.token).admin];
    const invite = (client, orgId, email) =>
      client.org(orgId).invitations.create({ role: "tenant_admin", display_name: "A", email });
    // An org's invitations are made one after another, so the race is between orgs.
    for (const orgId of orgIds.slice(1))
      await server.admin.org(orgId).memberships.put(spammer.id, { role: "tenant_owner" });
    const race = async (addressOf) => {
      const tries = orgIds.map((orgId, at) => invite(clients[at % 2], orgId, addressOf(at)));
      return (await Promise.allSettled(tries)).flatMap(({ value }) => value ?? []);
    };

    const victim = newAddress("victim");
    const made = await race((at) => (at % 2 ? victim : victim.replace("victim", "VICTIM")));
    expect(made).toHaveLength(5);
    for (const { id, org_id } of made) await spammer.client.org(org_id).invitations.revoke(id);
    expect(await race(() => newAddress("other"))).toHaveLength(2);
    const before = await spammer.client.org(one).invitations.list().toArray();
    await times(7 - before.length, () => invite(accomplice.client, one, newAddress("friend")));
    const newcomer = await addMember(server.admin.org(one), "tenant_admin");
    for (const [{ client }, orgId, whose] of [
      [spammer, two, "person"],
      [newcomer, one, "org"],
    ])
      expect(await refusalOf(invite(client, orgId, newAddress("more")))).toMatchObject({
        code: "limit_reached",
        message: expect.stringContaining(`7 from one ${whose}`),
      });
    expect(await spammer.client.org(one).invitations.list().toArray()).toHaveLength(7);
    expect(await invite(spammer.client, one)).toMatchObject({ mail: null });
    expect(await invite(server.admin, one, victim)).toMatchObject({ mail: { state: "queued" } });
    const ids = (await delivered()).map(({ messageId }) => messageId);
    expect(new Set(ids).size).toBe(ids.length);
  });

  test("a budget that is set over and over mails each person twenty times a day at most", async () => {
    const { org, orgId, use } = await newCustomer(server);
    const owner = await addMember(org, "tenant_owner");
    await use("12");
    for (let count = 0; count < 22; count++) {
      await org.budget.put({ amount: "10", currency: "EUR", alert_at: [count + 1], enforce: false });
    }
    expect(to(await delivered(), owner.email)).toHaveLength(20);
    expect(await outbox({ org_id: orgId, state: "skipped" })).toHaveLength(2);
  });
});

const invite = (email) => server.admin.admin.invitations.create({ role: "platform_ops", display_name: "Ada", email });
const attempted = (address) => eventually(async () => (await outbox({ to: address })).find(({ reason }) => reason));

test("erasing a user deletes the mail to them, and ends an invitation to their address", async () => {
  await server.start(MAIL);
  const { orgId } = await newTenant(server);
  const org = server.admin.org(orgId);
  const [leaver, stayer] = [await addMember(org, "tenant_admin"), await addMember(org, "tenant_admin")];
  await org.invitations.create({ role: "tenant_owner", display_name: "Ada", email: leaver.email.toUpperCase() });
  await orgs.suspend(orgId, { reason: "Abuse" });
  await queued();
  expect(await outbox({ to: leaver.email })).toHaveLength(2);
  await server.admin.admin.users.erase(leaver.id, {});
  await orgs.resume(orgId);
  await delivered();
  expect(await outbox({ org_id: orgId })).toMatchObject([{ to: stayer.email }, { to: stayer.email }]);
  expect(await org.invitations.list().toArray()).toMatchObject([
    { display_name: "Erased", state: "revoked", mail: null },
  ]);
});

test("a refusal is final, a deferral is not, and neither keeps the next mail waiting", async () => {
  await server.start(MAIL);
  const [, busy] = [await invite("gone@example.test"), await invite("busy@example.test")];
  const next = await invite(newAddress("next"));
  const gone = await attempted("gone@example.test");
  expect(gone).toMatchObject({ state: "failed", reason: expect.stringMatching(/550 .*No such user/) });
  expect(await attempted("busy@example.test")).toMatchObject({
    state: "queued",
    reason: expect.stringContaining("450"),
  });
  await eventually(async () => to(await postfix.received(), next.mail.to).length === 1);
  expect(JSON.stringify(server.logs)).not.toContain("gone@example.test");

  await server.sql("UPDATE mails SET queued_at = now() - interval '4 days' WHERE cause_id = $1::uuid", busy.id);
  await delivered();
  expect(await attempted("busy@example.test")).toMatchObject({
    state: "failed",
    reason: expect.stringMatching(/3 days.*450/),
  });
  await server.admin.admin.invitations.revoke(busy.id);
  expect(await mail.retry({ since: gone.created_at })).toEqual({ queued: 2, has_more: false });
  await delivered();
  expect(await attempted("gone@example.test")).toMatchObject({ state: "failed", attempts: 2 });
  expect(await attempted("busy@example.test")).toMatchObject({ state: "skipped", reason: "The invitation had ended." });
});

test("a silent mail server holds up no request, task or shutdown, and its mail goes out later", async () => {
  const silent = await tcpServer((socket) => socket.write("220 Hello\r\n"));
  await server.start({
    ...MAIL,
    APPYARD_SMTP_URL: `smtp://127.0.0.1:${silent.port}`,
    APPYARD_SMTP_TIMEOUT_SECONDS: "600",
  });
  const addresses = Array.from({ length: 12 }, () => newAddress("patient"));
  for (const address of addresses) await invite(address);
  await eventually(() => silent.sockets.size > 0);

  const [tenant, receiver] = [await newTenant(server), await newReceiver()];
  await tenant.project.webhookSubscriptions.create({
    display_name: "Hook",
    url: receiver.url,
    event_types: ["apps.instance.stopped"],
  });
  const operator = await tenant.addServiceAccount();
  await runningInstance(tenant, operator, await tenant.addApp());
  await orgs.suspend(tenant.orgId, { reason: "Meanwhile" });
  await playOperator(operator);
  await eventually(() => receiver.requests.length === 1);
  expect(
    await server.sql(
      "SELECT 1 FROM pg_stat_activity WHERE datname = current_database() AND backend_type = 'client backend' AND xact_start < (SELECT queued_at FROM mails WHERE address = $1)",
      addresses.at(-1),
    ),
  ).toEqual([]);
  expect(await outbox({ state: "sending" })).toMatchObject([{ to: addresses[0], attempts: 1 }]);
  expect(silent.sockets.size).toBe(1);

  await silent.close();
  await eventually(async () => (await mail.getStatus()).trouble?.includes("ECONNREFUSED"));
  expect(await (await fetch(`${server.url}/metrics`)).text()).toMatch(/^appyard_mail_queue_length 12$/m);

  const trickling = await tcpServer((socket) => {
    const timer = setInterval(() => socket.write("220-Wait\r\n"), 100);
    socket.on("close", () => clearInterval(timer));
  });
  await server.start({
    ...MAIL,
    APPYARD_SMTP_URL: `smtp://127.0.0.1:${trickling.port}`,
    APPYARD_SMTP_TIMEOUT_SECONDS: "1",
  });
  expect(await mail.sendTest({ to: "ada@example.test" })).toMatchObject({
    state: "failed",
    reason: "No answer: the mail server took over 1 s.",
  });

  await server.start(MAIL);
  const received = await delivered();
  expect(addresses.map((address) => to(received, address).length)).toEqual(addresses.map(() => 1));
  expect(await mail.getStatus()).toMatchObject({ enabled: true, server: postfix.url, trouble: null });
});

test("it logs in over TLS, and sends nothing to a server that it cannot trust", async () => {
  const url = (scheme, port, pass = LOGIN.pass) =>
    `${scheme}://${encodeURIComponent(LOGIN.user)}:${encodeURIComponent(pass)}@127.0.0.1:${port}${scheme === "smtp" ? "?starttls=on" : ""}`;
  const { plain, starttls, tls } = postfix.ports;
  for (const [APPYARD_SMTP_URL, reason] of [
    [url("smtp", plain), /STARTTLS/],
    [url("smtp", starttls), /self-signed/],
    [url("smtps", tls), /self-signed/],
  ]) {
    await server.start({ ...MAIL, APPYARD_SMTP_URL });
    expect(await mail.sendTest({ to: "ada@example.test" })).toMatchObject({
      state: "failed",
      reason: expect.stringMatching(reason),
    });
    expect(JSON.stringify(await mail.getStatus())).not.toContain("yard");
  }
  // Node reads a private CA's certificate only as it starts, and a whole server for each address is slow.
  const trusting = `import { readServerConfig } from "./dist/server/config.js";
    import { SmtpSession } from "./dist/server/modules/signals/mail/smtp.js";
    for (const APPYARD_SMTP_URL of process.argv.slice(1)) {
      const { smtpServer, mailFrom } = readServerConfig({}, { ...process.env, APPYARD_SMTP_URL });
      const session = new SmtpSession(smtpServer, mailFrom, 30);
      const { state, reason } = await session.send({ id: "a", address: "ada@example.test" }, { text: "Hello" });
      console.log(reason ?? state);
      session.close();
    }`;
  const urls = [url("smtp", starttls), url("smtps", tls), url("smtps", tls, "wrong")];
  const env = { ...server.env, ...MAIL, NODE_EXTRA_CA_CERTS: postfix.certificate };
  const { stdout } = await startNode(["--input-type=module", "-e", trusting, ...urls], env).exited;
  expect(stdout).toMatch(/^sent\nsent\n.*535.*\n$/);
  await eventually(async () => to(await postfix.received(), "ada@example.test").length === 2);
});
