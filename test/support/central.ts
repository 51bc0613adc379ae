// Mock central inside the test's process, through msw, and a server of one's own that uses it.
import { setupServer } from "msw/node";
import { createMockCentral } from "../../src/mock-central/index.js";
import { afterFile } from "./cleanup.js";
import { ownServer } from "./own-server.js";
import { readShared, send } from "./server.js";
import { newTenant, publishApp } from "./tenant.js";

/** Posts the checkout's form as a browser would, and returns the callback's address without going there. */
export async function decide(redirectUrl, decision = "success") {
  const response = await fetch(redirectUrl, {
    method: "POST",
    body: new URLSearchParams({ decision }),
    redirect: "manual",
  });
  expect(response.status).toBe(302);
  return new URL(response.headers.get("location"));
}

/** Goes to a callback's address, with any parameters changed. One that is changed to undefined is left out. */
export function visit(callback, changes = {}) {
  const url = new URL(callback);
  for (const [name, value] of Object.entries(changes))
    url.searchParams[value === undefined ? "delete" : "set"](...[name, value].filter((part) => part !== undefined));
  return send({ url: url.origin }, "GET", url.pathname + url.search);
}

/** `uninstalled`, `installed`, `activated` or `suspended`. */
export async function statusOf({ installations }, slug) {
  const found = (await installations.list()).find(({ app_id }) => app_id === slug);
  return !found ? "uninstalled" : found.suspended_at ? "suspended" : found.activated_at ? "activated" : "installed";
}

/** A tenant with a paid app of its own, which it has got as far as `status` with, at once. */
export async function newCustomer(server, central, status = "uninstalled") {
  const tenant = await newTenant(server);
  const slug = await publishApp(server, {}, { requires_activation: true });
  const admin = await tenant.addUser("project_admin");
  const { installations } = admin.project;
  if (status !== "uninstalled") await installations.install(slug);
  if (status === "activated") await installations.activate(slug);
  return {
    ...tenant,
    slug,
    admin,
    installations,
    status: () => statusOf(tenant.project, slug),
    account: () => central.account(tenant.projectId, slug),
    notices: () => central.outbox.filter(({ claims }) => claims.app_id === slug),
    deliver: () => central.deliverNotifications(({ claims }) => claims.app_id === slug),

    /** Begins an action that goes through checkout, and returns the checkout's address. */
    async open(action) {
      central.setScenario(slug, action, "redirect");
      const { redirectUrl } = await installations[action](slug);
      central.setScenario(slug, action, "at_once");
      return redirectUrl;
    },
  };
}

export async function serverWithCentral(settings = {}) {
  // With the shared key, it accepts the tokens of every test's users.
  const central = await createMockCentral({
    url: "https://central.test/billing",
    signingKey: readShared("dev-state.json").signing_key,
  });
  const network = setupServer(...central.handlers);
  network.listen({
    onUnhandledRequest: (request, print) => void (new URL(request.url).hostname === "127.0.0.1" || print.error()),
  });
  afterFile(() => network.close());
  afterEach(() => network.resetHandlers());
  const server = await ownServer({ ...central.settings, ...settings });
  return { server, central, network, customer: (status) => newCustomer(server, central, status) };
}
