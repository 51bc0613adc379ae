// These calls stop at `fetch`: what matters here is what would have been sent.
import { Appyard } from "appyard/sdk";
import { operations } from "../../../sdk/src/generated/operations.js";

function recordingClient(options = {}) {
  const requests = [];
  const fetch = (request) => {
    requests.push(request);
    return Promise.reject(new Error("not sent"));
  };
  return {
    appyard: new Appyard({ url: "http://appyard.test", token: "t", maxRetries: 0, fetch, ...options }),
    requests,
  };
}

function methodsOf(resource) {
  return Object.entries(resource).flatMap(([name, member]) => {
    if (typeof member === "function") return /^(wait|follow)/.test(name) ? [] : [member];
    return typeof member === "object" ? methodsOf(member) : [];
  });
}

test("every /api operation is reachable by a resource method", async () => {
  const { appyard, requests } = recordingClient();
  const methods = [
    () => appyard.me(),
    () => appyard.eraseMe(),
    () => appyard.registry(),
    () => appyard.permissions(),
    () => appyard.signInOptions(),
    () => appyard.project("x").instances.followLogs("x").next(),
    ...[appyard, appyard.org("x"), appyard.project("x"), appyard.promises("x")].flatMap(methodsOf),
  ];
  for (const method of methods) {
    const result = method("x", "x");
    await expect(result.page?.() ?? result.next?.() ?? result).rejects.toThrow("not sent");
  }
  const reached = requests.map(({ method, url }) => `${method.toLowerCase()} ${new URL(url).pathname}`);
  const wanted = Object.values(operations)
    // A browser, central, Stripe, webhook senders, registry clients and clients of server-sent events call these.
    .filter(
      (operation) =>
        ![
          operations.returnFromCheckout,
          operations.receiveCentralNotification,
          operations.receiveStripeEvent,
          operations.receiveWebhook,
          operations.getRegistryToken,
        ].includes(operation),
    )
    .filter(({ path }) => path.startsWith("/api/") && !path.endsWith("/stream"))
    .map(({ method, path }) => `${method} ${path.replace(/\{\w+\}/g, "x")}`);
  expect(new Set(reached)).toEqual(new Set(wanted));
});

test.each(["", ".", "..", undefined, null])("the id %j throws before anything is sent", async (id) => {
  const { appyard, requests } = recordingClient();
  await expect(appyard.project("p").instances.delete(id)).rejects.toThrow(/^app_instance_id must be/);
  await expect(appyard.project("p").instances.waitUntil(id, "running")).rejects.toThrow(/^app_instance_id must be/);
  await expect(appyard.project(id).instances.list().toArray()).rejects.toThrow(/^project_id must be/);
  expect(requests).toEqual([]);
});

test.each([NaN, Infinity, -Infinity, 1n])("%s in a body throws before anything is sent", async (size) => {
  const { appyard, requests } = recordingClient();
  const creating = appyard.project("p").instances.create({ app_slug: "a", display_name: "a", config: { size } });
  await expect(creating).rejects.toThrow(/"size" is .*, which JSON cannot carry/);
  expect(requests).toEqual([]);
});

test("an id stays one path segment, under the url's prefix", async () => {
  const { appyard, requests } = recordingClient({ url: "http://appyard.test/behind/proxy/" });
  await appyard.catalog.get("../a?b#%2e").catch(() => {});
  expect(requests[0].url).toBe("http://appyard.test/behind/proxy/api/v1/apps/catalog/..%2Fa%3Fb%23%252e");
});

test.each([undefined, "localhost:4100", "http://user:secret@appyard.test"])("the url %j is refused", (url) => {
  expect(() => new Appyard({ url })).toThrow(/^url must be like/);
});

test("a token that cannot be a header is refused without being quoted", async () => {
  const { appyard } = recordingClient({ token: "top\nsecret" });
  await expect(appyard.me()).rejects.toThrow(/^The token is empty, or is not printable ASCII on one line\.$/);
});

test("an idempotency key is refused where it would protect nothing", async () => {
  const { appyard } = recordingClient();
  await expect(appyard.call("renewSignIn", { body: {} }, { idempotencyKey: "k" })).rejects.toThrow(
    "renewSignIn takes no idempotency key",
  );
});
