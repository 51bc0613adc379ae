// Sends each event to one endpoint, signed as Stripe signs it.
import { createHmac } from "node:crypto";
import type { Account } from "./account.js";
import type { Event } from "./objects.js";

const TIMEOUT_MS = 10_000;

export class Webhooks {
  /** While this is set, nothing goes out but by `deliver` and `send`. */
  held = false;
  private readonly sending = new Set<Event>();

  constructor(
    private readonly account: Account,
    readonly secret: string,
    public endpoint: string | undefined,
  ) {}

  /** What has not been delivered, oldest first. A test may drop, copy or reorder its items. */
  get outbox(): Event[] {
    return this.account.books.outbox;
  }

  /** The `Stripe-Signature` header for a body, at the stand-in's time. */
  sign(body: string, time = this.account.now()): string {
    return `t=${time},v1=${createHmac("sha256", this.secret).update(`${time}.${body}`).digest("hex")}`;
  }

  /** Posts one event, and resolves to the answer's status, or to 0 if there was none. The outbox stays as it is. */
  async send(event: Event, endpoint = this.endpoint): Promise<number> {
    if (!endpoint) return 0;
    // Stripe indents its bodies, so a receiver that verifies anything but the raw bytes fails.
    const body = JSON.stringify(event, null, 2);
    try {
      const response = await fetch(endpoint, {
        method: "POST",
        headers: { "content-type": "application/json; charset=utf-8", "stripe-signature": this.sign(body) },
        body,
        redirect: "manual",
        signal: AbortSignal.timeout(TIMEOUT_MS),
      });
      await response.arrayBuffer();
      return response.status;
    } catch {
      return 0;
    }
  }

  /** Posts the outbox, or what `only` picks of it. One that gets no 2xx stays. Resolves to how many are left. */
  async deliver(only: (event: Event) => boolean = () => true): Promise<number> {
    for (const event of this.outbox.filter(only)) {
      if (this.sending.has(event) || !this.outbox.includes(event)) continue;
      this.sending.add(event);
      const status = await this.send(event);
      this.sending.delete(event);
      if (status < 200 || status > 299) continue;
      if (this.outbox.includes(event)) this.outbox.splice(this.outbox.indexOf(event), 1);
      const listed = this.account.books.objects[event.id];
      if (listed?.object === "event") listed.pending_webhooks = 0;
      this.account.changed();
    }
    return this.outbox.length;
  }

  /** Their events can still be listed. */
  drop(): void {
    this.outbox.length = 0;
    this.account.changed();
  }

  double(): void {
    this.outbox.push(...structuredClone(this.outbox));
    this.account.changed();
  }

  reverse(): void {
    this.outbox.reverse();
    this.account.changed();
  }
}
