// The platform's team hears of what an org must know and could not be told, so that they can reach it another way.
import { letter, type Writer } from "../letter.js";
import type { MailKind } from "../outbox.js";

const URGENT = {
  payment_failed: "has a payment that failed, and may be suspended for it",
  payment_disputed: "has a payment that is disputed, and may be suspended for it",
  org_suspended: "has been suspended",
  off_boarding_blocked: "cannot be closed until somebody acts",
} satisfies Partial<Record<MailKind, string>>;

export const isUrgent = (kind: MailKind): boolean => kind in URGENT;

export const nobodyTold: Writer<{ kind: keyof typeof URGENT }> = ({ kind }, { url, org }) =>
  letter(
    `Nobody at ${org.name} can be mailed`,
    `${org.name} ${URGENT[kind]}. Nobody there was told, since none of those who should be has a mail address.`,
    `Tell them another way, and ask them for a billing address and an owner with one:\n${url}/admin/orgs/${org.id}`,
  );
