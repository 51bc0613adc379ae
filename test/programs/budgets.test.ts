// An enforced budget against a real workload, under an `appyard operator` that is not root.
import { newMachine, NOBODY } from "../support/machine.js";
import { shared } from "../support/server.js";
import { newTenant } from "../support/tenant.js";
import { ended, visit } from "../support/workloads.js";

/** Counts its visits in a file. */
const COUNTER = `const fs = require("fs");
  require("http").createServer((request, response) => {
    if (request.url === "/visit") fs.appendFileSync("visits", "x");
    response.end(JSON.stringify({ pid: process.pid, uid: process.getuid(), visits: fs.existsSync("visits") ? fs.statSync("visits").size : 0 }));
  }).listen(process.env.PORT, process.env.HOST)`;

test("running time alone reaches a budget and ends the workload, and raising it brings that back with its data", async () => {
  const tenant = await newTenant();
  const { instances, budget } = tenant.project;
  const slug = await tenant.addApp({ runtime: { command: ["node", "-e", COUNTER], health_path: "/" } });
  await shared.admin.admin.billing.createRate({
    unit: "instance_seconds",
    app_slug: slug,
    price: "1",
    currency: "EUR",
  });
  const machine = newMachine(shared, (await tenant.addServiceAccount()).token, { uid: NOBODY });
  machine.start();
  const { id } = await tenant.request(slug);
  const first = await visit(await instances.waitUntil(id, "running"), "/visit");
  expect(first).toMatchObject({ uid: NOBODY, visits: 1 });

  const [spent = { amount: 0 }] = (await budget.getSpending()).spent;
  await budget.put({ amount: String(parseInt(spent.amount) + 2), currency: "EUR", enforce: true });
  expect(await instances.waitUntil(id, "stopped")).toMatchObject({ stop_cause: "hold", attention: { kind: "held" } });
  await ended(first.pid);

  await budget.put({ amount: "1000", currency: "EUR", enforce: true });
  expect(await visit(await instances.waitUntil(id, "running"), "/visit")).toMatchObject({ visits: 2 });
  await machine.cutPower();
});
