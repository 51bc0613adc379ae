// Failed instances are gathered into one mail for each org and person, so that a host with a thousand makes no flood.
import { type Client, exactJson, jsonb, type Rows, secondsAfter } from "../../../db/index.js";
import type { Failure } from "./notices.js";
import type { NewMail } from "./outbox.js";
import type { Recipient } from "./recipients.js";

export interface Digest {
  listed: Failure[];
  /** Failures of other instances, which may have failed more than once. */
  unlisted: number;
}

export interface Addressed extends Recipient {
  org_id: string;
  cause_id: string;
  failure: Failure;
}

const MOST_LISTED = 20;
const GATHER_SECONDS = 60;
const SECONDS_BETWEEN = 15 * 60;

function withFailure({ listed, unlisted }: Digest, failure: Failure): Digest {
  const others = listed.filter(({ id }) => id !== failure.id);
  return others.length < MOST_LISTED ? { listed: [...others, failure], unlisted } : { listed, unlisted: unlisted + 1 };
}

const keyOf = ({ org_id, address }: Pick<Rows.Mail, "org_id" | "address">): string => `${org_id} ${address}`;

/** Adds the failures to the digests that wait, and returns the new digests for those who have none waiting. */
export async function gather(tx: Client, now: Date, failures: Addressed[]): Promise<NewMail[]> {
  if (failures.length === 0) return [];
  // The lock keeps a sender from claiming one that is being added to.
  const recent = await tx.$queryRaw<Pick<Rows.Mail, "id" | "org_id" | "address" | "state" | "facts" | "queued_at">[]>`
    SELECT id, org_id, address, state, facts, queued_at FROM mails
    WHERE org_id = ANY (${[...new Set(failures.map(({ org_id }) => org_id))]}::uuid[]) AND kind = 'instances_failed'
      AND created_at > now() - interval '1 day' ORDER BY created_at, id FOR NO KEY UPDATE`;
  const latest = new Map(recent.map((mail) => [keyOf(mail), mail]));
  const digests = new Map<string, { first: Addressed; facts: Digest }>();
  for (const each of failures) {
    const last = latest.get(keyOf(each));
    const { first, facts } = digests.get(keyOf(each)) ?? {
      first: each,
      facts: last?.state === "queued" ? (last.facts as unknown as Digest) : { listed: [], unlisted: 0 },
    };
    digests.set(keyOf(each), { first, facts: withFailure(facts, each.failure) });
  }

  const [added, made]: [{ id: string; facts: Digest }[], NewMail[]] = [[], []];
  for (const [key, { first, facts }] of digests) {
    const [last, { failure, ...mail }] = [latest.get(key), first];
    const earliest = last ? +secondsAfter(last.queued_at, SECONDS_BETWEEN) : 0;
    const due_at = new Date(Math.max(+secondsAfter(now, GATHER_SECONDS), earliest));
    if (last?.state === "queued") added.push({ id: last.id, facts });
    else made.push({ ...mail, kind: "instances_failed", facts: exactJson(facts), due_at, queued_at: due_at });
  }
  await tx.$executeRaw`UPDATE mails m SET facts = added.facts
    FROM jsonb_to_recordset(${jsonb(added)}) added (id uuid, facts jsonb) WHERE m.id = added.id`;
  return made;
}
