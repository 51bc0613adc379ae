// A subscription's headers at rest.
import { createKeyring } from "../../src/server/modules/platform/secrets/index.js";
import { allTasks } from "../../src/server/tasks.js";
import { ownServer } from "../support/own-server.js";
import { newReceiver } from "../support/receiver.js";

test("they are stored sealed, and the server moves them to a new key", async () => {
  const server = await ownServer({ APPYARD_WEBHOOK_ALLOWED_NETWORKS: "127.0.0.0/8" });
  const { url, requests } = await newReceiver();
  const hooks = server.admin.admin.webhookSubscriptions;
  const { id } = await hooks.create({ display_name: "Hook", url, headers: { Authorization: "Bearer HIDDEN" } });
  const stored = ["webhook_subscriptions", "audit_entries"].map((table) =>
    server.sql(`SELECT t::text FROM ${table} t`),
  );
  expect(JSON.stringify([await Promise.all(stored), server.logs])).not.toContain("HIDDEN");

  const [before, after] = [server.env.APPYARD_ENCRYPTION_KEY, "n".repeat(32)];
  // The server's own first run of this task comes after a minute.
  const parts = { ...server, keyring: createKeyring([after, before]), config: {}, relay: {}, collector: {} };
  await allTasks(parts)
    .find(({ name }) => name === "reseal secrets")
    .run();
  await server.start({ APPYARD_ENCRYPTION_KEY: after });
  await hooks.test(id);
  expect(requests.at(-1).headers.authorization).toBe("Bearer HIDDEN");
});
