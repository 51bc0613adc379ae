// A message is written as it is sent, from the names of that moment, and is skipped if it has ceased to be true.
import { letter, quoted, type Sources, unlinked, type Writer, type Written } from "./letter.js";
import { budgetAlert, holdLifted, holdPlaced, orgResumed, orgSuspended } from "./letters/holds.js";
import { instancesFailed } from "./letters/instances.js";
import { invitation } from "./letters/invitation.js";
import { invoice } from "./letters/invoice.js";
import { nobodyTold } from "./letters/nobody-told.js";
import { offBoardingBlocked, offBoardingCancelled, offBoardingCompleted } from "./letters/off-boarding.js";
import {
  disputeEnded,
  paymentDisputed,
  paymentFailed,
  paymentReceived,
  paymentRefunded,
  refundFailed,
} from "./letters/payments.js";
import type { Claimed, MailKind } from "./outbox.js";
import { isStillMember } from "./recipients.js";

const WRITERS: Record<Exclude<MailKind, "invitation" | "test">, Writer<never>> = {
  invoice,
  payment_received: paymentReceived,
  payment_failed: paymentFailed,
  payment_refunded: paymentRefunded,
  refund_failed: refundFailed,
  payment_disputed: paymentDisputed,
  dispute_ended: disputeEnded,
  budget_alert: budgetAlert,
  hold_placed: holdPlaced,
  hold_lifted: holdLifted,
  org_suspended: orgSuspended,
  org_resumed: orgResumed,
  instances_failed: instancesFailed,
  off_boarding_blocked: offBoardingBlocked,
  off_boarding_completed: offBoardingCompleted,
  off_boarding_cancelled: offBoardingCancelled,
  nobody_told: nobodyTold,
};

export async function writeLetter(sources: Sources, mail: Claimed): Promise<Written> {
  const { db, url } = sources;
  if (mail.kind === "test") return letter("A test mail", `Mail from ${url} reaches you.`);
  if (mail.kind === "invitation") return invitation(sources, mail);
  const { id, display_name, signed_up_by_user_id } = await db.prisma.org.findUniqueOrThrow({
    where: { id: mail.org_id as string },
  });
  const isForPlatform = mail.kind === "nobody_told";
  if (mail.user_id && !(await isStillMember(db.prisma, isForPlatform ? null : id, mail.user_id)))
    return { skip: "Its recipient has left, or is disabled." };
  // A stranger can make anyone's address their billing address, and their org's name a link.
  const isUnasked = signed_up_by_user_id !== null && (mail.user_id === null || isForPlatform);
  const org = { id, name: isUnasked ? unlinked(quoted(display_name)) : quoted(display_name), url: `${url}/orgs/${id}` };
  const written = await WRITERS[mail.kind](mail.facts as never, { ...sources, mail, org });
  if ("skip" in written) return written;
  const why = isForPlatform
    ? "you have a platform role"
    : `${mail.user_id ? "you have a role in" : "this is the billing address of"} ${org.name}`;
  return { ...written, text: `${written.text}\n-- \nYou get this mail since ${why}.\n` };
}
