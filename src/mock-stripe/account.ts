// The state of one Stripe account, with its test mode and its live mode. It is plain JSON, so that it can be saved.
import { randomBytes } from "node:crypto";
import type Stripe from "stripe";
import { noSuch } from "./errors.js";
import { API_VERSION } from "./generated/schemas.js";
import type { AnyObject, Event, Kind, Objects } from "./objects.js";
import type { Behaviour } from "./test-methods.js";

export const DAY = 86_400;

export interface Answer {
  status: number;
  body: object;
}

export interface StripeBooks {
  /** By id, oldest first. */
  objects: Record<string, AnyObject>;
  /** What a payment with each payment method does. */
  methods: Record<string, Behaviour>;
  /** What each checkout session was made with. */
  orders: Record<string, Stripe.Checkout.SessionCreateParams>;
  /** The refunds that seemed to succeed, and will have failed by the next request. */
  failingRefunds: string[];
  /** By mode and idempotency key. */
  answers: Record<string, Answer & { request: string; created: number }>;
  /** The webhooks that have not been delivered. */
  outbox: Event[];
  /** Least amounts that take the place of Stripe's table, by currency. */
  minimums: Record<string, number>;
}

export const emptyStripeBooks = (): StripeBooks => ({
  objects: {},
  methods: {},
  orders: {},
  failingRefunds: [],
  answers: {},
  outbox: [],
  minimums: {},
});

export const newId = (prefix: string): string => `${prefix}_${randomBytes(12).toString("hex")}`;

const modeName = (livemode: boolean): string => (livemode ? "live" : "test");

export class Account {
  constructor(
    readonly url: string,
    readonly books: StripeBooks,
    private readonly clock: () => number,
    readonly changed: () => void,
  ) {}

  /** In seconds, as all of Stripe's times are. */
  now(): number {
    return Math.floor(this.clock() / 1000);
  }

  /** The fields that every new object has. */
  stamp(prefix: string, livemode: boolean): { id: string; created: number; livemode: boolean } {
    return { id: newId(prefix), created: this.now(), livemode };
  }

  add<Added extends AnyObject>(object: Added): Added {
    this.books.objects[object.id] = object;
    return object;
  }

  all<K extends Kind>(kind: K): Objects[K][] {
    return Object.values(this.books.objects).filter((object): object is Objects[K] => object.object === kind);
  }

  isLive(object: AnyObject): boolean {
    return object.object === "refund" ? this.get("charge", object.charge).livemode : object.livemode;
  }

  /** A key finds only what is of its own mode. */
  get<K extends Kind>(kind: K, id: string, livemode?: boolean, param = "id"): Objects[K] {
    const found = this.books.objects[id];
    if (found?.object !== kind) throw noSuch(kind, id, param);
    if (livemode === !this.isLive(found))
      throw noSuch(
        kind,
        id,
        param,
        `; a similar object exists in ${modeName(!livemode)} mode, but a ${modeName(livemode)} mode key was used to make this request.`,
      );
    return found as Objects[K];
  }

  /** An event holds its object as it is now. */
  emit(type: Event["type"], object: AnyObject): void {
    const event = this.add<Event>({
      ...this.stamp("evt", this.isLive(object)),
      object: "event",
      type,
      api_version: API_VERSION,
      pending_webhooks: 1,
      data: { object: structuredClone(object) },
    });
    this.books.outbox.push(structuredClone(event));
    this.changed();
  }
}
