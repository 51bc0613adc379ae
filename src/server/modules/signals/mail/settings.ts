import { z } from "zod";
import { parsedBy, type Setting, type Settings, wholeNumber } from "../../../../process/settings.js";

export interface SmtpServer {
  host: string;
  port: number;
  tls: "implicit" | "starttls" | "none";
  login: { user: string; pass: string } | undefined;
  /** Its URL with no login, for people to read. */
  shown: string;
}

const LOOPBACK = /^(localhost|127(\.\d+){3}|\[::1\])$/i;

/** Mail carries invitations' tokens, so it leaves the machine in the clear only if the URL says so. */
function parseServer(text: string): SmtpServer {
  const { protocol, hostname, port, username, password, pathname, search, hash } = new URL(text);
  const queries = { "smtps:": [""], "smtp:": ["", "?starttls=on", "?starttls=off"] }[protocol];
  const hasHalfALogin = (username === "") !== (password === "");
  if (!queries?.includes(search) || !hostname || hasHalfALogin || pathname.length > 1 || hash || port === "0")
    throw new Error("It is not an SMTP server's URL.");
  const upgrades = search === "" ? !LOOPBACK.test(hostname) : search === "?starttls=on";
  const portNumber = Number(port || (protocol === "smtps:" ? 465 : 587));
  return {
    host: hostname.replace(/^\[|\]$/g, ""),
    port: portNumber,
    tls: protocol === "smtps:" ? "implicit" : upgrades ? "starttls" : "none",
    login: username ? { user: decodeURIComponent(username), pass: decodeURIComponent(password) } : undefined,
    shown: `${protocol}//${hostname}:${portNumber}${search}`,
  };
}

/** One plain address. Users' are whatever their provider or an admin gave, and could otherwise name several. */
export const isAddress = (text: string): boolean => text.length <= 254 && z.regexes.html5Email.test(text);

function parseSender(text: string): { name: string; address: string } {
  const [, name = "", address = text] = /^"?([^<>"\p{Cc}]*?)"? *<(.+)>$/u.exec(text) ?? [];
  if (!isAddress(address)) throw new Error("It has no address.");
  return { name, address };
}

export const mailSettings = {
  smtpServer: {
    env: "APPYARD_SMTP_URL",
    secret: true,
    schema: parsedBy(
      parseServer,
      "must be smtp:// or smtps://, then [user:password@]host[:port], with the user and the password percent-encoded. " +
        "Only ?starttls=on or ?starttls=off may follow, and only with smtp://",
    ).optional(),
  },
  smtpTimeoutSeconds: { env: "APPYARD_SMTP_TIMEOUT_SECONDS", schema: wholeNumber(1, 600).default(60) },
  mailFrom: {
    env: "APPYARD_MAIL_FROM",
    schema: parsedBy(parseSender, "must be one address, alone or as in `Acme Cloud <cloud@example.com>`").optional(),
  },
  mailedInvitationsPerDay: { env: "APPYARD_MAIL_INVITATIONS_PER_DAY", schema: wholeNumber(0, 10_000).default(20) },
} satisfies Record<string, Setting>;

export type MailConfig = Settings<typeof mailSettings> & { publicUrl: string | undefined };

export const mailConflicts = ({ smtpServer, mailFrom, publicUrl }: MailConfig): (string | false)[] =>
  smtpServer
    ? [
        !mailFrom && "APPYARD_MAIL_FROM must be set, since APPYARD_SMTP_URL is.",
        !publicUrl && "APPYARD_PUBLIC_URL must be set, so that mail can link to the console.",
      ]
    : [];
