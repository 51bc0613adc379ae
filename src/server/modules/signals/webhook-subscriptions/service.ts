import { v7 as uuidv7 } from "uuid";
import { ApiError, found, invalidField } from "../../../contract/api-error.js";
import { checkPrecondition } from "../../../contract/etags.js";
import { type QueryOf, readContract, type Schemas } from "../../../contract/index.js";
import {
  advisoryLock,
  type Client,
  type Database,
  databaseNow,
  hasWords,
  newestFirst,
  type Page,
  type Rows,
  secondsAfter,
  skip,
  toDatedPage,
} from "../../../db/index.js";
import { bySystem, lockUnarchived, type Scope } from "../../identity/access/index.js";
import { recordAudit } from "../audit/index.js";
import { sequenceEvents, recordEvent } from "../events/index.js";
import type { Keyring } from "../../platform/secrets/index.js";
import { mayCall, REFUSED } from "./address-guard.js";
import { checkHeaders, headerColumns } from "./headers.js";
import { retryNow } from "./queue.js";
import type { OutboundConfig } from "./settings.js";
import { newSecret } from "./signing.js";
import { settingsView, subscriptionView, viewerOf } from "./views.js";

type Subscription = Schemas["Subscription"];
type Row = Rows.WebhookSubscription;

const MOST_PER_OWNER = 20;

let eventTypes: string[] | undefined;

const ownedBy = ({ projectId }: Scope) => ({ project_id: projectId ?? null });

export async function getSubscription(db: Client, scope: Scope, id: string): Promise<Row> {
  return found(
    await db.webhookSubscription.findFirst({ where: { id, ...ownedBy(scope) } }),
    `webhook subscription ${id} here`,
  );
}

export async function listSubscriptions(
  scope: Scope,
  query: QueryOf<"listProjectSubscriptions">,
): Promise<Page<Subscription>> {
  const { prisma } = scope.db;
  const matches = hasWords(query.search, (word) => [{ display_name: word }, { url: word }]);
  const rows = await prisma.webhookSubscription.findMany(newestFirst(query, { ...ownedBy(scope), ...matches }));
  return toDatedPage(rows, query, await viewerOf(prisma, rows));
}

/** Returns what is safe to audit, since a URL's path or query may be a secret, and a header's value is one. */
function check(
  { webhookAllowedNetworks }: OutboundConfig,
  { url, headers, ...shown }: Schemas["SubscriptionUpdate"],
): object {
  const rest = { ...shown, ...(headers && { header_names: checkHeaders(headers) }) };
  eventTypes ??= (readContract("openapi") as { components: { schemas: { EventType: { enum: string[] } } } }).components
    .schemas.EventType.enum;
  const matches = (wanted: string) =>
    eventTypes?.some((type) => (wanted.endsWith("*") ? type.startsWith(wanted.slice(0, -1)) : type === wanted));
  const unknown = rest.event_types?.findIndex((wanted) => !matches(wanted)) ?? -1;
  if (unknown >= 0) throw invalidField(`event_types[${unknown}]`, "matches no event type. /asyncapi.json lists them");
  if (url === undefined) return rest;
  const parsed = URL.parse(url);
  if (!parsed || !/^https?:$/.test(parsed.protocol) || parsed.username || parsed.password)
    throw invalidField("url", "must be an https URL with no user name or password");
  if (!mayCall(webhookAllowedNetworks, parsed)) throw invalidField("url", REFUSED);
  return { ...rest, origin: parsed.origin };
}

export async function createSubscription(
  scope: Scope,
  { config, keyring }: { config: OutboundConfig; keyring: Keyring },
  request: Schemas["SubscriptionCreate"],
): Promise<Schemas["SubscriptionWithSecret"]> {
  const details = check(config, request);
  const { headers = {}, ...shown } = request;
  const [id, secret] = [uuidv7(), newSecret()];
  const after_position = await sequenceEvents(scope.db);
  return scope.db.transaction(async ({ prisma: tx }) => {
    if (scope.projectId) await lockUnarchived(tx, scope);
    await advisoryLock(tx, `subscriptions ${scope.projectId}`);
    if ((await tx.webhookSubscription.count({ where: ownedBy(scope) })) >= MOST_PER_OWNER)
      throw new ApiError("limit_reached", `There are ${MOST_PER_OWNER} subscriptions here already. Delete one first.`, {
        limit: MOST_PER_OWNER,
      });
    const own = {
      id,
      org_id: scope.orgId ?? null,
      ...ownedBy(scope),
      after_position,
      sealed_secret: keyring.seal(secret, id),
      ...headerColumns(keyring, id, headers),
    };
    const row = await tx.webhookSubscription.create({ data: { event_types: ["*"], ...shown, ...own } });
    await recordAudit(tx, scope, { type: "webhook_subscription", id, details });
    return { ...(await subscriptionView(tx, row)), secret };
  });
}

/** Runs an audited change, in turn with others to the same subscription. */
export function changeSubscription<T>(
  scope: Scope,
  id: string,
  details: object,
  change: (tx: Client, row: Row) => Promise<T>,
): Promise<T> {
  return scope.db.transaction(async ({ prisma: tx }) => {
    await advisoryLock(tx, `subscription ${id}`);
    const row = await getSubscription(tx, scope, id);
    checkPrecondition(scope, "Subscription", settingsView(row));
    const result = await change(tx, row);
    await recordAudit(tx, scope, { type: "webhook_subscription", id, details });
    return result;
  });
}

export const updateSubscription = (
  scope: Scope,
  { config, keyring }: { config: OutboundConfig; keyring: Keyring },
  id: string,
  update: Schemas["SubscriptionUpdate"],
): Promise<Subscription> =>
  changeSubscription(scope, id, check(config, update), async (tx, row) => {
    const { enabled, headers, ...shown } = update;
    // Otherwise whoever may change the address could have the values sent to an endpoint of their own.
    if (row.sealed_headers && !headers && (update.url ?? row.url) !== row.url)
      throw invalidField("headers", "must be given again with a new url, or be {} for none");
    const headers_revision = row.headers_revision + 1;
    const data = { ...shown, ...(headers && { ...headerColumns(keyring, id, headers), headers_revision }) };
    if (enabled || update.url || headers) await retryNow(tx, id);
    const disabled_reason =
      enabled === undefined ? skip : enabled ? null : (row.disabled_reason ?? "It was disabled on request.");
    return subscriptionView(
      tx,
      await tx.webhookSubscription.update({ where: { id }, data: { ...data, disabled_reason } }),
    );
  });

export const deleteSubscription = (scope: Scope, id: string): Promise<unknown> =>
  changeSubscription(scope, id, {}, (tx) => tx.webhookSubscription.delete({ where: { id } }));

export const rotateSecret = (
  scope: Scope,
  keyring: Keyring,
  id: string,
  overlap_seconds: number,
): Promise<Schemas["SubscriptionWithSecret"]> =>
  changeSubscription(scope, id, { overlap_seconds }, async (tx, { sealed_secret }) => {
    const secret = newSecret();
    const old = {
      sealed_old_secret: overlap_seconds > 0 ? sealed_secret : null,
      old_secret_expires_at: secondsAfter(await databaseNow(tx), overlap_seconds),
    };
    const row = await tx.webhookSubscription.update({
      where: { id },
      data: { ...old, sealed_secret: keyring.seal(secret, id) },
    });
    return { ...(await subscriptionView(tx, row)), secret };
  });

/** Disables a subscription, unless its endpoint has accepted a delivery since `unlessWorkedSince`. */
export function disableSubscription(db: Database, id: string, reason: string, unlessWorkedSince?: Date): Promise<void> {
  const idle = unlessWorkedSince ? [{ last_success_at: null }, { last_success_at: { lt: unlessWorkedSince } }] : skip;
  return db.transaction(async (tx) => {
    await advisoryLock(tx.prisma, `subscription ${id}`);
    const [row] = await tx.prisma.webhookSubscription.updateManyAndReturn({
      where: { id, disabled_reason: null, OR: idle },
      data: { disabled_reason: reason },
    });
    if (!row) return;
    const origin = bySystem("deliverWebhook", uuidv7());
    const { org_id, project_id } = row;
    const place = org_id && project_id ? { orgId: org_id, projectId: project_id } : undefined;
    await recordAudit(tx.prisma, { ...origin, ...place }, { type: "webhook_subscription", id, details: { reason } });
    const payload = { org_id, project_id, subscription_id: id, reason };
    if (place) await recordEvent(tx, origin, { event_type: "apps.webhook_subscription.disabled", payload });
  });
}
