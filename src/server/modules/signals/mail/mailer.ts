// Sends what is due, one message at a time in each lane. It holds no database connection while it talks to the mail server.
import { messageOf } from "../../../../process/startup-error.js";
import type { TaskContext } from "../../../background.js";
import { isUnavailable } from "../../../db/index.js";
import type { Keyring } from "../../platform/secrets/index.js";
import type { PrintInvoice } from "./letter.js";
import { type Claimed, claimMail, DAYS_TRIED, type Lane, type Outcome, recordOutcome, renewLease } from "./outbox.js";
import type { MailConfig } from "./settings.js";
import type { SmtpSession } from "./smtp.js";
import { writeLetter } from "./write.js";

const LEASE_MARGIN_SECONDS = 30;
const MOST_ON_A_CONNECTION = 20;
const LONGEST_REST_SECONDS = 60;
const DRAIN_MS = 3_000;
/** Shorter than a client or a proxy waits for an answer. */
export const TEST_TIMEOUT_SECONDS = 20;

export class Mailer {
  readonly #sessions = new Set<SmtpSession>();
  /** While the mail server is in trouble it is left alone for longer and longer, however much is queued. */
  #rest = { seconds: 0, until: 0 };

  constructor(
    private readonly context: TaskContext,
    readonly config: MailConfig,
    private readonly keyring: Keyring,
    private readonly printInvoice: PrintInvoice,
  ) {
    const abortAll = () => this.#sessions.forEach((session) => session.abort("this server was stopping."));
    context.stopping.addEventListener("abort", () => setTimeout(abortAll, DRAIN_MS).unref());
  }

  endRest(): void {
    this.#rest = { seconds: 0, until: 0 };
  }

  /** One run of a lane's background task. Returns whether there may be more to do. */
  async sendDue(lane: Lane): Promise<boolean> {
    const { db, stopping } = this.context;
    const claim = async () =>
      stopping.aborted || performance.now() < this.#rest.until ? undefined : claimMail(db.prisma, lane, this.#lease);
    let mail = await claim();
    if (!mail) return false;
    return this.#inSession(this.config.smtpTimeoutSeconds, async (session) => {
      for (let count = 1; mail; mail = await claim()) {
        const reason = `It was not sent within ${DAYS_TRIED} days. ${mail.reason ?? ""}`.trim();
        const outcome: Outcome | undefined = mail.is_too_old
          ? { state: "failed", reason }
          : await this.#attempt(session, mail);
        if (outcome) await this.#record(mail, outcome);
        if (count++ === MOST_ON_A_CONNECTION) return true;
      }
      return false;
    });
  }

  /** Tries a message that the caller has claimed, once and for all. */
  async sendNow(mail: Claimed): Promise<void> {
    const seconds = Math.min(this.config.smtpTimeoutSeconds, TEST_TIMEOUT_SECONDS);
    const outcome = await this.#inSession(seconds, (session) => this.#attempt(session, mail));
    if (outcome) await this.#record(mail, outcome.state === "queued" ? { ...outcome, state: "failed" } : outcome);
  }

  get #lease(): number {
    return this.config.smtpTimeoutSeconds + LEASE_MARGIN_SECONDS;
  }

  async #inSession<T>(timeoutSeconds: number, work: (session: SmtpSession) => Promise<T>): Promise<T> {
    const { smtpServer, mailFrom } = this.config;
    if (!smtpServer || !mailFrom) throw new Error("Mail is off.");
    const session = new (await import("./smtp.js")).SmtpSession(smtpServer, mailFrom, timeoutSeconds);
    this.#sessions.add(session);
    try {
      return await work(session);
    } finally {
      this.#sessions.delete(session);
      session.close();
    }
  }

  /** Undefined if the message is no longer this server's. */
  async #attempt(session: SmtpSession, mail: Claimed): Promise<Outcome | undefined> {
    const { db, log, stopping } = this.context;
    const { keyring, printInvoice } = this;
    try {
      const letter = await writeLetter({ db, log, keyring, printInvoice, url: this.config.publicUrl ?? "" }, mail);
      if ("skip" in letter) return { state: "skipped", reason: letter.skip };
      if (stopping.aborted) return { state: "queued", reason: "This server was stopping.", isServers: false };
      return (await renewLease(db.prisma, mail, this.#lease)) ? await session.send(mail, letter) : undefined;
    } catch (error) {
      if (isUnavailable(error)) throw error;
      log.error({ mail_id: mail.id, err: error }, "a mail could not be written");
      return {
        state: "queued",
        reason: `It could not be written: ${messageOf(error).slice(0, 300)}`,
        isServers: false,
      };
    }
  }

  async #record(mail: Claimed, outcome: Outcome): Promise<void> {
    const { db, log, metrics } = this.context;
    if (outcome.state === "sent") this.endRest();
    else if (outcome.state === "queued" && outcome.isServers) {
      const seconds = Math.min(this.#rest.seconds * 2 || 1, LONGEST_REST_SECONDS);
      this.#rest = { seconds, until: performance.now() + seconds * 1000 };
    }
    metrics.mailAttempts.inc({ outcome: outcome.state === "queued" ? "deferred" : outcome.state });
    if (outcome.state === "queued" || outcome.state === "failed") {
      // A log cannot be erased, and a refusal often repeats the address.
      const reason = outcome.reason.replace(/[^\s<>]+@[^\s<>]+/g, "…");
      log.warn({ mail_id: mail.id, kind: mail.kind, org_id: mail.org_id, reason }, "a mail was not sent");
    }
    await recordOutcome(db.prisma, mail, outcome);
  }
}
