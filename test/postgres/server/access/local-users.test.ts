// A server with no identity provider: signing up by invitation, and the keys whose loss would lock someone out.
import { readServerConfig } from "../../../../src/server/index.js";
import { refusalOf, times } from "../../../support/expectations.js";
import { ownServer } from "../../../support/own-server.js";
import { clientFor, newUser, shared } from "../../../support/server.js";
import { newTenant } from "../../../support/tenant.js";

const server = await ownServer({ APPYARD_INVITATION_SIGN_UP: "on" });
const { admin } = server.admin;
const invite = ({ project }) => project.invitations.create({ role: "project_member", display_name: "Guest" });
const signUp = (token, display_name = "Ada", at = server) => clientFor(at).invitations.signUp({ token, display_name });
const countUsers = async () => (await admin.users.list().toArray()).length;

test("sign-up is off by default, and cannot be on beside single sign-on", async () => {
  const tenant = await newTenant();
  const { token } = await invite(tenant);
  expect((await clientFor(shared).signInOptions()).invitation_sign_up).toBe(false);
  expect((await refusalOf(signUp(token, "Ada", shared))).code).toBe("not_found");
  expect(await tenant.project.invitations.list().toArray()).toMatchObject([{ state: "pending" }]);
  const both = { ...server.env, APPYARD_OIDC_ISSUER: "https://idp.test", APPYARD_OIDC_CLIENT_ID: "console" };
  expect(() => readServerConfig({}, both)).toThrow("APPYARD_INVITATION_SIGN_UP must be off");
});

test("of many who sign up with one link, one gets a new user, the role and a key, all audited", async () => {
  const tenant = await newTenant(server);
  const [{ token }, before] = [await invite(tenant), await countUsers()];
  const outcomes = await Promise.allSettled(Array.from({ length: 6 }, () => signUp(token, " Admin ")));
  expect(outcomes.flatMap(({ reason }) => reason?.details.status ?? [])).toEqual(Array(5).fill("accepted"));
  expect(await countUsers()).toBe(before + 1);

  // The platform's admin has the same name, and lends the newcomer nothing.
  const key = outcomes.find(({ value }) => value).value;
  const { user, roles } = await clientFor(server, key.token).me();
  expect(user).toMatchObject({ id: key.membership.user.id, display_name: "Admin", issuer: null, email: null });
  expect(roles).toMatchObject([{ role: "project_member", project_id: tenant.projectId }]);
  const audit = await admin.audit.list({ operation: "signUpByInvitation", actor_id: user.id }).toArray();
  expect(audit.map(({ target_type, project_id }) => [target_type, project_id]).reverse()).toEqual([
    ["user", null],
    ["invitation", tenant.projectId],
    ["user", tenant.projectId],
    ["api_key", null],
  ]);
  for (const secret of [token, key.token]) expect(JSON.stringify([audit, server.logs])).not.toContain(secret);
});

test("a link that is revoked, taken or wrong, or a blank name, makes no user", async () => {
  const tenant = await newTenant(server);
  const [revoked, taken, good] = await times(3, () => invite(tenant));
  await tenant.project.invitations.revoke(revoked.id);
  await (await newUser(server)).client.invitations.accept({ token: taken.token });
  const before = await countUsers();
  const attempts = [[revoked.token], [taken.token], ["ayi_wrong"], [good.token, "  "]];
  const refusals = await Promise.all(attempts.map((attempt) => refusalOf(signUp(...attempt))));
  expect(refusals.map(({ status }) => status)).toEqual([409, 409, 404, 400]);
  expect(await countUsers()).toBe(before);
});

test("a user's only working key says whom revoking it would lock out", async () => {
  const marks = async (list) => (await list.toArray()).map(({ locks_out }) => locks_out);
  const own = () => marks(server.admin.myKeys.list());
  expect(await own()).toEqual(["platform"]);

  const { id } = await admin.users.create({ display_name: "Deputy" });
  await admin.memberships.put(id, { role: "platform_superadmin" });
  expect(await own()).toEqual(["platform"]);
  const [first, second] = await times(2, () => admin.users.createKey(id, { display_name: "Key" }));
  expect([await own(), await marks(admin.users.listKeys(id))]).toEqual([["user"], [undefined, undefined]]);
  await admin.users.revokeKey(id, first.id);
  expect((await admin.users.listKeys(id).toArray()).filter(({ locks_out }) => locks_out)).toMatchObject([
    { id: second.id, locks_out: "user" },
  ]);
  await admin.users.revokeKey(id, second.id);
  expect(await own()).toEqual(["platform"]);

  const group = await admin.groupMemberships.put({ group: "admins", role: "platform_superadmin" });
  expect(await own()).toEqual(["user"]);
  await admin.groupMemberships.delete(group.id);
  await admin.memberships.put((await newUser(server)).id, { role: "platform_superadmin" });
  expect(await own()).toEqual(["user"]);
});

test("attempts to sign up are limited", async () => {
  const refusals = await times(201, () => refusalOf(signUp("ayi_wrong")));
  expect(new Set(refusals.map(({ code }) => code))).toEqual(new Set(["not_found", "rate_limited"]));
});
