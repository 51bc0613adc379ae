// Server processes that invoice on one PostgreSQL.
import { newDatabase, openTransaction, queryPostgres } from "../../support/database.js";
import { outcomesOf, times } from "../../support/expectations.js";
import { monthAt, newCustomer } from "../../support/invoicing.js";
import { eventually, runAppyard, startServe } from "../../support/processes.js";
import { clientFor, serverAt } from "../../support/server.js";

const period = monthAt(-2);
const env = { ...(await newDatabase()), APPYARD_INVOICING_FROM: period };
const query = async (text) => (await queryPostgres(env.DATABASE_URL, text)).rows;
const named = (name) => startServe({ ...env, DATABASE_URL: `${env.DATABASE_URL}?application_name=${name}` });
const [doomed, ...replicas] = await Promise.all(["doomed", "one", "other"].map(named));
const server = serverAt(replicas[0].url, (await runAppyard(["bootstrap"], env)).stdout.trim());
const through = (index) => clientFor(replicas[index % 2], server.adminToken).admin;
const reason = { reason: "A race" };

async function expectNoGap(count) {
  const numbers = await query("SELECT number FROM invoices ORDER BY issued_at, number");
  expect(numbers.map(({ number }) => number)).toEqual(Array.from({ length: count }, (_, at) => at + 1));
}

test("of replicas that close a period at once, one is killed after it has numbered its batch", async () => {
  const ORGS = 400;
  // A batch stops just before its commit: the doomed one's for good, and the others' until that one has got there.
  const holder = await openTransaction(env.DATABASE_URL);
  await holder.query("SELECT pg_advisory_lock(20)");
  await query(`
    CREATE FUNCTION stall() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
      IF current_setting('application_name') = 'doomed' AND TG_TABLE_NAME = 'invoicing_marks' THEN
        PERFORM set_config('application_name', 'stalled', false);
        WHILE NOT pg_try_advisory_xact_lock_shared(20) LOOP PERFORM pg_sleep(0.02); END LOOP;
      ELSIF current_setting('application_name') <> 'doomed' AND TG_TABLE_NAME = 'invoiced_charges' THEN
        WHILE NOT EXISTS (SELECT FROM pg_stat_activity WHERE application_name = 'stalled') AND NOT pg_try_advisory_xact_lock_shared(20)
          LOOP PERFORM pg_sleep(0.02), pg_stat_clear_snapshot(); END LOOP;
      END IF;
      RETURN NULL;
    END $$;
    CREATE TRIGGER stall AFTER INSERT ON invoicing_marks EXECUTE FUNCTION stall();
    CREATE TRIGGER stall AFTER INSERT ON invoiced_charges EXECUTE FUNCTION stall();
    INSERT INTO organizations (slug, display_name) SELECT 'org-' || n, 'Org' FROM generate_series(1, ${ORGS}) n;
    INSERT INTO credits (org_id, kind, currency, amount, remaining) SELECT id, 'prepaid', 'EUR', 1000, 1000 FROM organizations;
    INSERT INTO rates (unit, price, per, currency, effective_from) VALUES ('jobs', '1', 1, 'EUR', '2020-01-01');
    SET session_replication_role = replica;
    INSERT INTO usage_records (org_id, project_id, app_instance_id, app_slug, operating_mode, control_plane_scope,
      runtime_backend, correlation_id, unit, quantity, report_id, started_at, ended_at)
    SELECT id, id, id, 'app', 'tenant_dedicated', 'project', 'bare_metal', 'c', 'jobs', 3, '1', '${period}-15', '${period}-15' FROM organizations;
    INSERT INTO billing_periods (period) VALUES ('${period}')`);
  await server.admin.admin.billing.post(period);
  await eventually(async () => (await query("SELECT FROM pg_stat_activity WHERE application_name = 'stalled'"))[0]);
  expect(await doomed.stop("SIGKILL")).toMatchObject({ signal: "SIGKILL" });
  await holder.query("SELECT pg_advisory_unlock(20)");
  await eventually(async () => (await query("SELECT FROM queued_invoices")).length === 0);

  await expectNoGap(ORGS);
  expect(
    await query(`SELECT count(DISTINCT org_id)::int AS orgs, sum(prepaid_credit)::int AS used,
      (SELECT sum(amount - remaining)::int FROM credits) AS spent, (SELECT count(*)::int FROM invoice_lines) AS lines,
      (SELECT count(*)::int FROM events WHERE event_type = 'apps.invoice.issued') AS events FROM invoices`),
  ).toEqual([{ orgs: ORGS, used: ORGS * 300, spent: ORGS * 300, lines: ORGS, events: ORGS }]);
});

test("of payments at once none overpays, and a payment and a void never both succeed", async () => {
  const customer = await newCustomer(server);
  const { id } = await customer.invoiceOf("10");
  const outcomes = await outcomesOf(12, (index) => through(index).invoices.recordPayment(id, { amount: "3" }));
  expect(outcomes).toEqual({ ok: 3, validation_error: 9 });
  expect(await through(0).invoices.get(id)).toMatchObject({ amount_paid: "9.00", status: "open" });
  for (let round = 0; round < 5; round++) {
    const { id: next } = await customer.invoiceOf("1");
    const race = (index) =>
      index ? through(1).invoices.void(next, reason) : through(0).invoices.recordPayment(next, {});
    expect(await outcomesOf(2, race)).toEqual({ ok: 1, invalid_state: 1 });
  }
});

test("issuing, voiding, paying and granting at once spend no credit twice, and invoice each charge once", async () => {
  const customer = await newCustomer(server);
  const { orgId } = customer;
  await times(6, async (worker) => {
    const { credits, invoices } = through(worker);
    for (let round = 0; round < 6; round++) {
      await customer.use("10");
      const kind = (worker + round) % 2 ? "prepaid" : "promotional";
      await credits.grant(orgId, { kind, amount: "6", currency: "EUR" });
      await invoices.issue(orgId);
      const [{ id }] = (await customer.org.invoices.list({ limit: 1 }).page()).items;
      await (worker % 3 ? invoices.void(id, reason) : invoices.recordPayment(id, {})).catch(({ code }) =>
        expect(code).toBe("invalid_state"),
      );
    }
  });
  await customer.issue();

  const cents = (rows, field) => rows.reduce((sum, row) => sum + Number(row[field].replace(".", "")), 0);
  const all = await Promise.all(
    (await customer.org.invoices.list().toArray()).map(({ id }) => customer.org.invoices.get(id)),
  );
  const standing = all.filter(({ status }) => status !== "void");
  expect([cents(standing, "subtotal"), standing.length < all.length]).toEqual([36_000, true]);
  for (const invoice of all) expect(cents(invoice.payments, "amount")).toBe(cents([invoice], "amount_paid"));
  for (const credit of await customer.org.credits.list().toArray()) {
    const uses = standing.flatMap((invoice) => invoice.credits).filter(({ credit_id }) => credit_id === credit.id);
    expect(cents(uses, "amount") + cents([credit], "remaining")).toBe(600);
  }
  await expectNoGap((await query("SELECT FROM invoices")).length);
});
