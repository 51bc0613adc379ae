// Turns events into mail. The feed's place and the messages commit together, so none is missed or doubled.
import { type Client, type Database, exactJson, type Session } from "../../../db/index.js";
import { eventView, findEvents, sequenceEvents } from "../events/index.js";
import { markAndLook, skipHistory, takeStretch } from "./cursor.js";
import { type Addressed, gather } from "./digests.js";
import { isUrgent } from "./letters/nobody-told.js";
import { MAILED_EVENTS, type Notice, noticesOf } from "./notices.js";
import type { MailKind, NewMail } from "./outbox.js";
import { readPlatformTeam, readRecipients, type Recipient } from "./recipients.js";

const BATCH = 500;

/** A tenant can cause these at will, as by lowering and raising a budget. */
const MOST_A_DAY: Partial<Record<MailKind, number>> = {
  budget_alert: 20,
  hold_placed: 20,
  hold_lifted: 20,
  payment_failed: 20,
  off_boarding_blocked: 20,
  off_boarding_cancelled: 20,
  nobody_told: 1,
};
const LIMITED = Object.keys(MOST_A_DAY);

const skipped = (mail: NewMail, reason: string): NewMail => ({ ...mail, state: "skipped", due_at: null, reason });

/** All of an org's billing addresses count as one recipient, since the org can change that to anyone's. */
async function withinLimits(tx: Client, mails: NewMail[]): Promise<NewMail[]> {
  const isLimited = ({ kind, address }: NewMail) => LIMITED.includes(kind) && address !== null;
  const orgIds = new Set(mails.filter(isLimited).map(({ org_id }) => org_id));
  if (orgIds.size === 0) return mails;
  const earlier = await tx.$queryRaw<{ org_id: string; kind: string; user_id: string | null; count: number }[]>`
    SELECT org_id, kind, user_id, count(*)::int FROM mails WHERE org_id = ANY (${[...orgIds]}::uuid[])
      AND kind = ANY (${LIMITED}::text[]) AND created_at > now() - interval '1 day' AND state <> 'skipped' GROUP BY 1, 2, 3`;
  const counts = new Map(earlier.map(({ org_id, kind, user_id, count }) => [`${org_id} ${kind} ${user_id}`, count]));
  return mails.map((mail) => {
    if (!isLimited(mail)) return mail;
    const key = `${mail.org_id} ${mail.kind} ${mail.user_id}`;
    const count = (counts.get(key) ?? 0) + 1;
    counts.set(key, count);
    const most = MOST_A_DAY[mail.kind] ?? Infinity;
    return count > most ? skipped(mail, `Its recipient has had ${most} like it in a day.`) : mail;
  });
}

async function mailsOf(tx: Client, now: Date, notices: Notice[]): Promise<NewMail[]> {
  const recipientsOf = await readRecipients(tx, notices);
  const [mails, failures]: [NewMail[], Addressed[]] = [[], []];
  let team: Recipient[] | undefined;
  for (const notice of notices) {
    const [recipients, about] = [recipientsOf(notice), { org_id: notice.orgId, cause_id: notice.eventId }];
    if (notice.kind === "instances_failed") {
      failures.push(...recipients.map((recipient) => ({ ...about, ...recipient, failure: notice.facts })));
      continue;
    }
    const mail = { ...about, kind: notice.kind, facts: exactJson(notice.facts), due_at: now };
    mails.push(...recipients.map((recipient) => ({ ...mail, ...recipient })));
    if (recipients.length > 0) continue;
    mails.push(skipped({ ...mail, address: null, user_id: null }, "Nobody who should get it has an address."));
    if (!isUrgent(notice.kind)) continue;
    team ??= await readPlatformTeam(tx);
    const alarm = { ...mail, kind: "nobody_told" as const, facts: { kind: notice.kind } };
    mails.push(...team.map((recipient) => ({ ...alarm, ...recipient })));
  }
  return [...(await withinLimits(tx, mails)), ...(await gather(tx, now, failures))];
}

async function queueStretch(tx: Session): Promise<boolean> {
  const stretch = await takeStretch(tx.prisma, BATCH);
  if (!stretch) return false;
  const { after, last, head, now } = stretch;
  const events = await findEvents(tx.prisma, {}, { event_type: MAILED_EVENTS }, { after, head: last, take: BATCH });
  const notices = noticesOf(events.map(eventView));
  if (notices.length > 0) {
    await tx.prisma.mail.createMany({ data: await mailsOf(tx.prisma, now, notices), skipDuplicates: true });
    tx.signal("mail:due");
  }
  return last < head;
}

/** Returns the task that does it. Call it as the server starts: what happens from then on is not history. */
export function mailQueuer(db: Database): () => Promise<boolean> {
  const startedAt = performance.now();
  let hasPlace = false;
  return async () => {
    await sequenceEvents(db);
    if (!hasPlace) await skipHistory(db.prisma, performance.now() - startedAt);
    hasPlace = true;
    return (await markAndLook(db.prisma)) && db.transaction(queueStretch);
  };
}
