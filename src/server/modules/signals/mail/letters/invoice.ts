import { isZero, negated } from "../../../../../formats/money.js";
import type { Schemas } from "../../../../contract/index.js";
import type { Client } from "../../../../db/index.js";
import { day, letter, money, type Writer } from "../letter.js";

/** Its reader must not also pay by transfer. */
const isCharged = async (db: Client, org_id: string): Promise<boolean> =>
  (await db.stripeCustomer.count({ where: { org_id, method_id: { not: null } } })) > 0 &&
  (await db.billingAccount.count({ where: { org_id, collection: "manual" } })) === 0;

export const invoice: Writer<Schemas["InvoiceEvent"]["payload"]> = async (facts, context) => {
  const { db, log, printInvoice, mail, org } = context;
  const { invoice_id: id, kind, amount_due, currency } = facts;
  const { reference, status, due_at } = await db.prisma.invoice.findUniqueOrThrow({ where: { id } });
  if (status === "void") return { skip: "The invoice had been voided." };
  // The amount and the link are worth more on time than the attachment is.
  const content = await printInvoice({ db, orgId: org.id }, id).catch((error: unknown) =>
    log.error({ mail_id: mail.id, invoice_id: id, err: error }, "an invoice is mailed without its PDF"),
  );
  const title = `${kind === "credit_note" ? "Credit note" : "Invoice"} ${reference}`;
  const amount = money(amount_due, currency);
  const standing = amount_due.startsWith("-")
    ? `It is for ${money(negated(amount_due), currency)} in your favour.`
    : isZero(amount_due)
      ? "There is nothing to pay."
      : status === "open"
        ? `${amount} is due by ${day(due_at)}.`
        : `It is for ${amount}, and ${status === "paid" ? "has been paid" : "has been written off"}.`;
  return {
    ...letter(
      `${title} for ${org.name}`,
      `${title} has been issued to ${org.name}${content ? ", and is attached" : ""}. ${standing}`,
      status === "open" && (await isCharged(db.prisma, org.id)) && "The org's saved payment method is charged for it.",
      `See it in the console:\n${org.url}/invoices/${id}`,
    ),
    ...(content && { pdf: { filename: `${reference}.pdf`, content } }),
  };
};
