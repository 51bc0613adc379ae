import { newCustomer, serverWithCentral } from "../../../support/central.js";
import { leaving } from "../../../support/off-boarding.js";

const { server, central } = await serverWithCentral();

test.concurrent("an app that central bills waits for its uninstall, so that central stops", async () => {
  const customer = await newCustomer(server, central, "activated");
  const { offBoarding, start } = await leaving(customer);
  const obstacles = [{ kind: "central_installation", items: [{ id: customer.slug, project_id: customer.projectId }] }];
  expect(await offBoarding.preview()).toMatchObject({ obstacles, balances: [], issues_invoice: false });
  await start();
  expect(await offBoarding.get({ wait: 30 })).toMatchObject({ step: "installations", obstacles });

  await customer.installations.uninstall(customer.slug);
  await start();
  expect(await offBoarding.get({ wait: 30 })).toMatchObject({ status: "completed", invoice_ids: [] });
});

test.concurrent("a platform role can force that without central", async () => {
  const { orgId, orgSlug: confirm, status } = await newCustomer(server, central, "activated");
  const { offBoardings } = server.admin.admin;
  await offBoardings.start(orgId, { confirm, force: true, reason: "Central is gone" });
  expect((await offBoardings.get(orgId, { wait: 30 })).status).toBe("completed");
  expect(await status()).toBe("uninstalled");
});
