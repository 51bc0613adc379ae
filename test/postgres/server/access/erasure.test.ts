import { freePort } from "../../../../scripts/services/postgres.js";
import { MOCK_ISSUER } from "../../../../src/mock-central/issuer.js";
import { outcomesOf, refusalOf, times } from "../../../support/expectations.js";
import { ownServer } from "../../../support/own-server.js";
import { clientFor, issuer, newUser, uniqueSlug } from "../../../support/server.js";
import { newTenant } from "../../../support/tenant.js";

// Nothing listens there, so mail stays in the outbox.
const mail = {
  APPYARD_SMTP_URL: `smtp://127.0.0.1:${await freePort()}`,
  APPYARD_MAIL_FROM: "apps@example.com",
  APPYARD_MAIL_INVITATIONS_PER_DAY: "1",
};
const server = await ownServer({ APPYARD_SIGN_UP: "open", ...mail });
const { users, audit, events, memberships } = server.admin.admin;
const tenant = await newTenant(server);

const codeOf = async (call) => (await refusalOf(call)).code;
const signedIn = async (claims) => clientFor(server, await issuer.issueToken(claims));
const invite = (display_name, { invitations } = tenant.project) =>
  invitations.create({ role: "project_admin", display_name });

async function tablesWith(text) {
  const tables = await server.sql("SELECT tablename::text AS name FROM pg_tables WHERE schemaname = 'public'");
  const searches = tables.map(({ name }) => `SELECT '${name}' AS name FROM "${name}" t WHERE t::text ILIKE $1`);
  return (await server.sql(`${searches.join(" UNION ")} ORDER BY 1`, `%${text}%`)).map(({ name }) => name);
}

test("a disabled user is refused at once, loses their invitations, and comes back with their roles", async () => {
  const ada = await tenant.addUser("project_admin");
  const { token } = await invite("Herself", ada.project);
  const before = await users.get(ada.id);
  const disabled = await users.disable(ada.id);
  expect(disabled).toEqual({ ...before, disabled_at: expect.any(String) });
  expect(await users.disable(ada.id)).toEqual(disabled);
  expect(await refusalOf(ada.project.get())).toMatchObject({ status: 401, code: "user_disabled" });
  expect(await codeOf((await newUser(server)).client.invitations.accept({ token }))).toBe("invalid_state");
  for (const query of [{ subject: ada.sub }, { search: ada.sub }])
    expect(await users.list(query).toArray()).toEqual([disabled]);
  expect(await codeOf(users.create({ display_name: "Again", issuer: MOCK_ISSUER, subject: ada.sub }))).toBe(
    "already_exists",
  );

  const [{ subject: digest }] = await server.sql("SELECT subject FROM users WHERE id = $1::uuid", ada.id);
  expect((await refusalOf((await signedIn({ sub: digest })).me())).status).toBe(401);

  expect(await users.enable(ada.id)).toEqual(before);
  expect((await ada.project.get()).id).toBe(tenant.projectId);
  const told = await events.list({ event_type: ["apps.user.disabled", "apps.user.enabled"] }).toArray();
  expect(told.map(({ payload }) => payload.user_id)).toEqual([ada.id, ada.id]);
});

test("no key outlives its user's disabling, not even one that is being issued", async () => {
  const { id } = await users.create({ display_name: "Local" });
  const { token } = await users.createKey(id, { display_name: "First" });
  const outcomes = await outcomesOf(9, (n) =>
    n === 4 ? users.disable(id) : users.createKey(id, { display_name: "Key" }),
  );
  expect(["ok", "invalid_state"]).toEqual(expect.arrayContaining(Object.keys(outcomes)));
  expect((await users.listKeys(id).toArray()).filter(({ revoked_at }) => !revoked_at)).toEqual([]);
  expect(await codeOf(users.createKey(id, { display_name: "Key" }))).toBe("invalid_state");
  await users.enable(id);
  expect(await codeOf(clientFor(server, token).me())).toBe("token_invalid");
});

test("the platform keeps a superadmin who can sign in", async () => {
  const [{ user }, other] = [await server.admin.me(), await tenant.addUser("platform_superadmin")];
  await users.disable(other.id);
  for (const end of [users.disable, users.erase, memberships.delete])
    expect(await codeOf(end(user.id))).toBe("last_owner");
});

test("an erasure leaves the name and address in no table, and the id in the audit log", async () => {
  const [name, email] = ["Zebulon Quux", "zebulon@example.com"];
  const { id } = await users.create({ display_name: name, email, issuer: MOCK_ISSUER, subject: email });
  const claims = { sub: email, name, email, email_verified: true };
  const client = await signedIn(claims);
  await client.invitations.accept({ token: (await invite(name)).token });
  const pending = await invite(email.toUpperCase());
  await tenant.project.invitations.create({ role: "project_viewer", display_name: name, email });
  const org = await client.orgs.create({ slug: uniqueSlug(), display_name: "Shop" });
  await client.org(org.id).billingAccount.put({ name, email, address: "Zebulon's house", currency: "EUR" });
  const local = await users.create({ display_name: name });
  await users.createKey(local.id, { display_name: "Zebulon's laptop" });
  await users.erase(local.id);

  expect(await codeOf(client.eraseMe())).toBe("last_owner");
  expect(await tablesWith("zebulon")).toEqual(["audit_entries", "billing_accounts", "invitations", "mails", "users"]);
  await client.org(org.id).archive();
  expect(await client.eraseMe()).toMatchObject({
    id,
    subject: null,
    display_name: null,
    email: null,
    erased_at: expect.any(String),
  });

  expect(await codeOf(client.me())).toBe("user_disabled");
  expect(await tablesWith("zebulon")).toEqual([]);
  expect(await audit.list({ actor_id: id, operation: "acceptInvitation" }).toArray()).toMatchObject([
    { actor_name: null },
    {},
  ]);
  expect((await tenant.project.invitations.list().toArray()).find((each) => each.id === pending.id).state).toBe(
    "revoked",
  );
  expect(await codeOf(tenant.project.memberships.get(id))).toBe("not_found");
  expect(await codeOf(tenant.project.memberships.put(id, { role: "project_viewer" }))).toBe("invalid_state");
  expect(await codeOf(users.enable(id))).toBe("invalid_state");

  await users.erase(id, { allow_return: true });
  const { user, roles } = await client.me();
  expect([user.id === id, user.display_name, roles]).toEqual([false, name, []]);
});

test("whoever only claims an address erases nothing of its owner's", async () => {
  const { id } = await invite("victim@example.com");
  await (await newUser(server, { email: "victim@example.com" })).client.eraseMe();
  expect(await tenant.project.invitations.list().toArray()).toContainEqual(
    expect.objectContaining({ id, state: "pending" }),
  );
  const confined = await newUser(server, { pid: tenant.projectId });
  expect(await codeOf(confined.client.eraseMe())).toBe("insufficient_permissions");
});

test("erasing whoever was invited gives the inviter no more mail to send", async () => {
  const [ada, puppet] = await times(2, () => newUser(server));
  const { id } = await ada.client.orgs.create({ slug: uniqueSlug(), display_name: "Spam" });
  const mailTo = (email) => ada.client.org(id).invitations.create({ role: "tenant_admin", display_name: "A", email });
  await puppet.client.invitations.accept({ token: (await mailTo("target@example.com")).token });
  await puppet.client.eraseMe();
  expect(await tablesWith("target@")).toEqual([]);
  expect(await codeOf(mailTo("next@example.com"))).toBe("limit_reached");
});

test("of an org's owners who all erase themselves at once, one stays", async () => {
  const owners = await times(4, () => newUser(server));
  const { id } = await owners[0].client.orgs.create({ slug: uniqueSlug(), display_name: "Shared" });
  for (const { client } of owners.slice(1)) {
    const { token } = await owners[0].client
      .org(id)
      .invitations.create({ role: "tenant_owner", display_name: "Owner" });
    await client.invitations.accept({ token });
  }
  expect(await outcomesOf(4, (n) => owners[n].client.eraseMe())).toEqual({ ok: 3, last_owner: 1 });
});

test("the audit log can lose a person's details, and nothing else", async () => {
  for (const change of [
    "details = '{\"role\": 1}' WHERE target_type = 'user'",
    "details = impersonal(details) WHERE target_type = 'org'",
  ])
    await expect(server.sql(`UPDATE audit_entries SET ${change}`)).rejects.toThrow("audit_entries does not allow");
});

test("an erased user is still refused once their issuer's users go by another claim", async () => {
  const oid = uniqueSlug();
  const ada = await newUser(server, { oid });
  await users.erase(ada.id);
  await server.start({ APPYARD_ISSUER_SUBJECT_CLAIMS: `${MOCK_ISSUER}=oid` });
  expect(await codeOf(ada.client.me())).toBe("user_disabled");
});
