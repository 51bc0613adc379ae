// What an export has, in its order. An org's owner may make each of these reads.
import { ApiError } from "../../../contract/api-error.js";
import type { Schemas } from "../../../contract/index.js";
import type { Page } from "../../../db/index.js";
import type { HandlerRequest, Handlers } from "../../../handler.js";

export type Reads = Omit<Handlers, "exportOrg">;
/** The export's own request, as each read is given it. None of the export's headers is meant for a read. */
export type Request = Omit<HandlerRequest<"exportOrg">, "header"> & { header: () => undefined };

export interface Source {
  type: string;
  /** On each of its lines, beside `type` and `data`. */
  parent?: { project_id: string } | { invoice_id: string };
  read(cursor: string | undefined): Promise<Page<object>>;
  /** What belongs to one of its records. */
  within?(record: object): Source[];
}

type Answer<Body> = Promise<{ body: Body }> | { body: Body };

/** Rows to a page: of those that can hold a tenant's JSON of up to 1 MiB, and of those that are always small. */
const [LARGE, SMALL] = [20, 500];

const STATUSES = [
  "requested",
  "deploying",
  "running",
  "failed",
  "stopped",
  "deleting",
  "deleted",
] satisfies Schemas["AppInstanceStatus"][];

const list = <Item extends object>(
  type: string,
  limit: number,
  ask: (query: { limit: number; cursor?: string }) => Answer<Page<Item>>,
  within?: (item: Item) => Source[],
): Source => ({ type, within, read: async (cursor) => (await ask({ limit, cursor })).body });

/** A record that there may be none of. */
const single = (type: string, ask: () => Answer<object>): Source => ({
  type,
  async read() {
    try {
      return { items: [(await ask()).body], next_cursor: null };
    } catch (error) {
      if (error instanceof ApiError && error.code === "not_found") return { items: [], next_cursor: null };
      throw error;
    }
  },
});

function ofProject(reads: Reads, request: Request, project_id: string): Source[] {
  const here = { ...request, scope: { ...request.scope, projectId: project_id }, path: { project_id } };
  const sources = [
    list("membership", SMALL, (query) => reads["list<Level>Memberships"]({ ...here, query })),
    list("group_membership", SMALL, (query) => reads["list<Level>GroupMemberships"]({ ...here, query })),
    list("invitation", SMALL, (query) => reads["list<Level>Invitations"]({ ...here, query })),
    list("service_account", SMALL, (query) => reads.listServiceAccounts({ ...here, query })),
    list("entitlement", LARGE, (query) => reads.listEntitlements({ ...here, query })),
    list("installation", LARGE, async () => ({
      body: { items: (await reads.listInstallations(here)).body.data.apps, next_cursor: null },
    })),
    single("budget", () => reads["get<Level>Budget"](here)),
    list("instance", LARGE, (query) => reads.listAppInstances({ ...here, query: { ...query, status: STATUSES } })),
    list("backup", SMALL, (query) => reads.listBackups({ ...here, query })),
    list("artifact", LARGE, (query) => reads.listAppArtifacts({ ...here, query })),
    list("webhook_source", LARGE, (query) => reads["list<Level>WebhookSources"]({ ...here, query })),
    list("webhook_subscription", SMALL, (query) => reads["list<Level>Subscriptions"]({ ...here, query })),
  ];
  return sources.map((source) => ({ ...source, parent: { project_id } }));
}

function ofInvoice(reads: Reads, request: Request, invoice_id: string): Source[] {
  const here = { ...request, path: { ...request.path, invoice_id } };
  const payments = async () => (await reads["get<Level>Invoice"](here)).body.payments;
  const sources = [
    list("invoice_line", SMALL, (query) => reads["list<Level>InvoiceLines"]({ ...here, query })),
    list("payment", SMALL, async () => ({ body: { items: await payments(), next_cursor: null } })),
  ];
  return sources.map((source) => ({ ...source, parent: { invoice_id } }));
}

export function sourcesOf(reads: Reads, request: Request): Source[] {
  const { scope } = request;
  return [
    single("org", () => reads.getOrg(request)),
    list("membership", SMALL, (query) => reads["list<Level>Memberships"]({ ...request, query })),
    list("group_membership", SMALL, (query) => reads["list<Level>GroupMemberships"]({ ...request, query })),
    list("invitation", SMALL, (query) => reads["list<Level>Invitations"]({ ...request, query })),
    list(
      "project",
      SMALL,
      (query) => reads.listAllProjects({ ...request, path: undefined, query: { ...query, org_id: scope.orgId } }),
      ({ id }) => ofProject(reads, request, id),
    ),
    list("shared_runtime", LARGE, (query) => reads.listSharedRuntimes({ ...request, query })),
    single("billing_account", () => reads.getBillingAccount(request)),
    single("budget", () => reads["get<Level>Budget"](request)),
    list("plan_subscription", SMALL, (query) =>
      reads["list<Level>PlanSubscriptions"]({ ...request, query: { ...query, include_ended: true } }),
    ),
    list("credit", SMALL, (query) => reads.listCredits({ ...request, query })),
    list(
      "invoice",
      SMALL,
      (query) => reads["list<Level>Invoices"]({ ...request, query }),
      ({ id }) => ofInvoice(reads, request, id),
    ),
    list("payment_attempt", SMALL, (query) => reads["list<Level>PaymentAttempts"]({ ...request, query })),
    list("subscription_charge", SMALL, (query) => reads["list<Level>SubscriptionCharges"]({ ...request, query })),
    list("ledger_entry", SMALL, (query) => reads["list<Level>LedgerEntries"]({ ...request, query })),
    list("usage_record", SMALL, (query) => reads["list<Level>UsageRecords"]({ ...request, query })),
    list("audit_entry", SMALL, (query) => reads["list<Level>AuditEntries"]({ ...request, query })),
    list("event", SMALL, async (query) => {
      const { body } = await reads["list<Level>Events"]({ ...request, query: { ...query, wait: 0, from: "start" } });
      return { body: { items: body.items, next_cursor: body.has_more ? body.next_cursor : null } };
    }),
  ];
}
