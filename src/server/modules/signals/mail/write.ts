// A message is written as it is sent, from the names of that moment, and is skipped if it has ceased to be true.
import { letter, quoted, type Sources, type Writer, type Written } from "./letter.js";
import { budgetAlert, holdLifted, holdPlaced, orgResumed, orgSuspended } from "./letters/holds.js";
import { instancesFailed } from "./letters/instances.js";
import { invitation } from "./letters/invitation.js";
import { invoice } from "./letters/invoice.js";
import { paymentDisputed, paymentFailed, paymentReceived, paymentRefunded } from "./letters/payments.js";
import type { Claimed, MailKind } from "./outbox.js";
import { isStillMember } from "./recipients.js";

const WRITERS: Record<Exclude<MailKind, "invitation" | "test">, Writer<never>> = {
  invoice,
  payment_received: paymentReceived,
  payment_failed: paymentFailed,
  payment_refunded: paymentRefunded,
  payment_disputed: paymentDisputed,
  budget_alert: budgetAlert,
  hold_placed: holdPlaced,
  hold_lifted: holdLifted,
  org_suspended: orgSuspended,
  org_resumed: orgResumed,
  instances_failed: instancesFailed,
};

export async function writeLetter(sources: Sources, mail: Claimed): Promise<Written> {
  const { db, url } = sources;
  if (mail.kind === "test") return letter("A test mail", `Mail from ${url} reaches you.`);
  if (mail.kind === "invitation") return invitation(sources, mail);
  const { id, display_name } = await db.prisma.org.findUniqueOrThrow({ where: { id: mail.org_id as string } });
  if (mail.user_id && !(await isStillMember(db.prisma, id, mail.user_id)))
    return { skip: "Its recipient has left the org, or is disabled." };
  const org = { id, name: quoted(display_name), url: `${url}/orgs/${id}` };
  const written = await WRITERS[mail.kind](mail.facts as never, { ...sources, mail, org });
  if ("skip" in written) return written;
  const why = mail.user_id ? "you have a role in" : "this is the billing address of";
  return { ...written, text: `${written.text}\n-- \nYou get this mail since ${why} ${org.name}.\n` };
}
