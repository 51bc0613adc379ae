// What every kind of mail is made of. A letter is plain text, so that no name can become markup.
import { grouped } from "../../../../formats/money.js";
import type { Logger } from "../../../../process/logger.js";
import type { Database } from "../../../db/index.js";
import type { Keyring } from "../../platform/secrets/index.js";
import type { Claimed } from "./outbox.js";

export interface Letter {
  subject: string;
  text: string;
  pdf?: { filename: string; content: Buffer };
}

/** Billing is built on what queues mail, so this is handed in. */
export type PrintInvoice = (place: { db: Database; orgId: string }, invoiceId: string) => Promise<Buffer>;

export interface Sources {
  db: Database;
  log: Logger;
  keyring: Keyring;
  printInvoice: PrintInvoice;
  /** The console's address. */
  url: string;
}

export type Written = Letter | { skip: string };

/** Writes one kind of an org's mail. `org.name` is quoted, and `org.url` is its page in the console. */
export type Writer<Facts> = (
  facts: Facts,
  context: Sources & { mail: Claimed; org: { id: string; name: string; url: string } },
) => Promise<Written> | Written;

/** Paragraphs that do not apply are left out. */
export const letter = (subject: string, ...paragraphs: (string | false | null | undefined)[]): Letter => ({
  subject,
  text: `${paragraphs.filter(Boolean).join("\n\n")}\n`,
});

/** Someone else's words, short and on one line, with nothing that would turn the direction of the words after them. */
export function plain(text: string, most = 300): string {
  const characters = Array.from(text.replace(/[\p{Cc}\p{Bidi_Control}\s]+/gu, " ").trim());
  return characters.length > most ? `${characters.slice(0, most - 1).join("")}…` : characters.join("");
}

export const plainReason = (text: string): string => plain(text, 2_000);

/**
 * A name cannot close its own quotes, and so cannot pass for the mail's words. Since these quotes are not ASCII, a subject
 * that has them is encoded whole, and a reader never decodes what looks like an encoded word in a name.
 */
export const quoted = (name: string): string => `“${plain(name, 80).replace(/["“”„‟]/g, "'")}”`;

/** Keeps mail readers from making a link of an address in a name. */
export const unlinked = (text: string): string =>
  text.replace(/[.。．｡](?=[\p{L}\p{N}])/gu, "[.]").replace(/:(?=\S)/g, "[:]");

export const money = (amount: string, currency: string): string => `${grouped(amount)} ${currency}`;

export const day = (time: Date | string): string =>
  new Date(time).toLocaleDateString("en-GB", { dateStyle: "long", timeZone: "UTC" });

export const moment = (time: Date | string): string =>
  `${day(time)} at ${new Date(time).toISOString().slice(11, 16)} UTC`;
