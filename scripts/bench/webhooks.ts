// Deliveries per second while a backlog of real events is sent to one endpoint.
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { medianOfThree } from "./driver.js";
import type { BenchServer } from "./server.js";

/** Each run replays 10,000 of the events that the creates left, and is timed until the last result is stored. */
export async function measureWebhooks({ admin }: BenchServer): Promise<number> {
  const subscriptions = admin.admin.webhookSubscriptions;
  let received = 0;
  const receiver = createServer((request, response) =>
    request.resume().on("end", () => (received++, response.writeHead(204).end())),
  );
  await once(receiver.listen(0, "127.0.0.1"), "listening");
  const url = `http://127.0.0.1:${(receiver.address() as AddressInfo).port}`;

  async function run(): Promise<number> {
    const { id } = await subscriptions.create({ display_name: "Bench", url });
    const [before, startedAt] = [received, performance.now()];
    const { queued } = await subscriptions.replay(id, { since: "2000-01-01T00:00:00Z" });
    while (received - before < queued) await sleep(10);
    while ((await subscriptions.listDeliveries(id, { state: "pending", limit: 1 }).page()).items.length > 0)
      await sleep(10);
    const rate = (queued * 1000) / (performance.now() - startedAt);
    await subscriptions.delete(id);
    return rate;
  }
  try {
    await run();
    return await medianOfThree(run);
  } finally {
    receiver.close().closeAllConnections();
  }
}
