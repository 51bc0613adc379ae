// Keeps one caller or tenant from taking the whole server. A request is let in or refused at once, and never queued.
import { RateLimiterMemory, type RateLimiterRes } from "rate-limiter-flexible";
import { ApiError } from "../contract/api-error.js";

export interface AdmissionConfig {
  rateLimit: number;
  maxRequests: number;
  maxWaits: number;
}

const WINDOW_SECONDS = 5;

/** One holder may have half of the seats. Each gets at most half of what the others leave, rounded up. */
export class Room {
  readonly #held = new Map<string, number>();
  #free: number;

  constructor(
    size: number,
    private readonly what: string,
  ) {
    this.#free = size;
  }

  take(holder: string): void {
    const held = this.#held.get(holder) ?? 0;
    if (held >= this.#free) {
      const whose = held > 0 ? "Your share of the server's" : "The server's";
      throw new ApiError("overloaded", `${whose} room for ${this.what} is full. Try again shortly.`);
    }
    this.#held.set(holder, held + 1);
    this.#free--;
  }

  give(holder: string): void {
    const held = (this.#held.get(holder) ?? 0) - 1;
    if (held > 0) this.#held.set(holder, held);
    else this.#held.delete(holder);
    this.#free++;
  }
}

export class Admission {
  readonly working: Room;
  readonly waiting: Room;
  readonly #rates: RateLimiterMemory | undefined;

  constructor(private readonly config: AdmissionConfig) {
    this.working = new Room(config.maxRequests, "requests");
    this.waiting = new Room(config.maxWaits, "waits");
    const points = config.rateLimit * WINDOW_SECONDS;
    this.#rates = points > 0 ? new RateLimiterMemory({ points, duration: WINDOW_SECONDS }) : undefined;
  }

  /** Counts a request against its caller's rate. */
  count(callerId: string): Promise<unknown> | undefined {
    return this.#rates?.consume(callerId).catch(({ msBeforeNext }: RateLimiterRes) => {
      const message = `You are over the limit of ${this.config.rateLimit} requests a second, averaged over ${WINDOW_SECONDS} s.`;
      throw new ApiError("rate_limited", message, undefined, {
        retryAfterSeconds: Math.ceil(msBeforeNext / 1000) || 1,
      });
    });
  }
}

/** A request's place. It is its token's until the tenant is known, and moves to the larger room if it begins to wait. */
export class Seat {
  #room: Room | undefined;
  #holder = "";

  constructor(private readonly admission: Admission) {}

  takeFor(holder: string, room = this.admission.working): void {
    if (room === this.#room && holder === this.#holder) return;
    this.leave();
    room.take(holder);
    this.#room = room;
    this.#holder = holder;
  }

  beginWaiting(): void {
    this.takeFor(this.#holder, this.admission.waiting);
  }

  leave(): void {
    this.#room?.give(this.#holder);
    this.#room = undefined;
  }
}
