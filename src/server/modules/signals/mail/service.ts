// What a platform role sees of the outbox, and the ways to send by hand.
import { randomUUID } from "node:crypto";
import { found, invalidField } from "../../../contract/api-error.js";
import type { QueryOf, Schemas } from "../../../contract/index.js";
import { timeOf } from "../../../contract/time.js";
import {
  allOf,
  type Client,
  databaseNow,
  isoOrNull,
  olderThanCursor,
  type Page,
  type Rows,
  secondsAfter,
  type Sql,
  sql,
  toDatedPage,
} from "../../../db/index.js";
import type { Scope } from "../../identity/access/index.js";
import { recordAudit } from "../audit/index.js";
import { type Mailer, TEST_TIMEOUT_SECONDS } from "./mailer.js";
import type { Claimed } from "./outbox.js";
import { isAddress, type MailConfig } from "./settings.js";

type Mail = Schemas["Mail"];
type Row = Rows.Mail & { org_name: string | null };

const MOST_RETRIED = 10_000;

const findMail = (db: Client, where: Sql, limit: number): Promise<Row[]> =>
  db.$queryRaw`SELECT m.*, (SELECT display_name FROM organizations WHERE id = m.org_id) AS org_name
    FROM mails m WHERE ${where} ORDER BY created_at DESC, id DESC LIMIT ${limit}`;

const view = ({ id, kind, state, address, user_id, org_id, org_name, attempts, reason, ...times }: Row): Mail => ({
  ...{ id, kind: kind as Mail["kind"], state: state as Mail["state"], to: address },
  ...{ user_id, org_id, org_name, attempts, reason },
  next_attempt_at: state === "queued" ? isoOrNull(times.due_at) : null,
  sent_at: state === "sent" ? isoOrNull(times.attempted_at) : null,
  created_at: times.created_at.toISOString(),
});

export async function listMail({ db }: Scope, query: QueryOf<"listMail">): Promise<Page<Mail>> {
  const { state, kind, org_id, to } = query;
  const where = allOf(
    olderThanCursor(query, "m"),
    state && sql`state = ${state}`,
    kind && sql`kind = ${kind}`,
    org_id && sql`org_id = ${org_id}::uuid`,
    to !== undefined && sql`lower(address) = lower(${to})`,
  );
  return toDatedPage(await findMail(db.prisma, where, query.limit + 1), query, view);
}

export async function getStatus({ db }: Scope, { smtpServer, mailFrom }: MailConfig): Promise<Schemas["MailStatus"]> {
  const { mail } = db.prisma;
  const latest = (state: Rows.Prisma.StringFilter) =>
    mail.findFirst({ where: { state, attempted_at: { not: null } }, orderBy: { attempted_at: "desc" } });
  return {
    enabled: smtpServer !== undefined,
    server: smtpServer?.shown ?? null,
    from: (smtpServer && mailFrom?.address) ?? null,
    queued: await mail.count({ where: { state: { in: ["queued", "sending"] } } }),
    failed: await mail.count({ where: { state: "failed" } }),
    last_sent_at: isoOrNull((await latest({ equals: "sent" }))?.attempted_at ?? null),
    trouble: (await latest({ not: "skipped" }))?.reason ?? null,
  };
}

export function retryMail(scope: Scope, request: Schemas["MailRetry"]): Promise<Schemas["MailRetried"]> {
  const { mail_id, since } = request;
  if ((mail_id === undefined) === (since === undefined))
    throw invalidField("mail_id", "or since must be given, and not both");
  const which = since ? sql`created_at >= ${timeOf("since", since)}` : sql`id = ${mail_id}::uuid`;
  return scope.db.transaction(async (tx) => {
    if (mail_id) found(await tx.prisma.mail.findUnique({ where: { id: mail_id } }), `mail ${mail_id}`);
    const queued = await tx.prisma.$executeRaw`UPDATE mails SET state = 'queued', due_at = now(), queued_at = now()
      WHERE id = ANY (ARRAY(SELECT id FROM mails WHERE ${which} AND state IN ('failed', 'queued')
        AND (state = 'failed' OR due_at > now()) LIMIT ${MOST_RETRIED} FOR NO KEY UPDATE SKIP LOCKED))`;
    await recordAudit(tx.prisma, scope, { type: "mail", id: mail_id ?? "outbox", details: { since, queued } });
    tx.signal("mail:due");
    return { queued, has_more: queued === MOST_RETRIED };
  });
}

/** The address is in the outbox, from which it can be erased, and not in the audit log. */
export async function sendTest(scope: Scope, mailer: Mailer, to: string): Promise<Mail> {
  if (!isAddress(to)) throw invalidField("to", "must be one plain address");
  const id = randomUUID();
  const mail = await scope.db.transaction(async ({ prisma: tx }) => {
    await recordAudit(tx, scope, { type: "mail", id });
    const start = mailer.config.smtpServer
      ? { state: "sending", attempts: 1, due_at: secondsAfter(await databaseNow(tx), 2 * TEST_TIMEOUT_SECONDS) }
      : { state: "failed", reason: "Mail is off, since APPYARD_SMTP_URL is not set." };
    return tx.mail.create({ data: { id, kind: "test", cause_id: id, address: to, facts: {}, ...start } });
  });
  if (mail.state === "sending") await mailer.sendNow(mail as Claimed);
  return view(found((await findMail(scope.db.prisma, sql`id = ${id}::uuid`, 1))[0], `mail ${id}`));
}
