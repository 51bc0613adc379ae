import { TextBody } from "../handler.js";
import { type Limits, type Limiter, SMALL_BYTES } from "./limits.js";

/** What one request holds of the server's limits. It is charged to the token until the tenant is known. */
export class Permit {
  #limiter: Limiter | undefined;
  #holder = "";
  #bytes = 0;
  #releaseSlot: (() => void) | undefined;

  constructor(private readonly limits: Limits) {}

  acquireFor(holder: string, limiter = this.limits.requests): void {
    if (limiter === this.#limiter && holder === this.#holder) return;
    this.release();
    limiter.acquire(holder);
    this.#limiter = limiter;
    this.#holder = holder;
  }

  /** Charges the request to its tenant from here on. */
  chargeTo(tenant: string): void {
    this.acquireFor(tenant);
    this.limits.heavyWork.noteRequestOf(tenant);
  }

  /** Moves the request from the limit on requests to the larger one on waits. */
  beginWaiting(): void {
    this.acquireFor(this.#holder, this.limits.waits);
  }

  /** Reserves memory for a body, before it is read. */
  reserveBody(bytes: number): void {
    if (bytes <= SMALL_BYTES) return;
    this.limits.bytes.acquire(this.#holder, bytes);
    this.#bytes += bytes;
  }

  /** Refuses a large answer while its holder leaves too many unread. Heavy work is checked before it begins. */
  reserveAnswer(bytes: number): void {
    if (bytes <= SMALL_BYTES || this.#releaseSlot) return;
    this.limits.bytes.acquire(this.#holder, 0);
    this.hold(bytes);
  }

  /** Counts the memory of an answer that its client has yet to read. */
  hold(bytes: number): void {
    if (bytes <= this.#bytes) return;
    this.limits.bytes.forceAcquire(this.#holder, bytes - this.#bytes);
    this.#bytes = bytes;
  }

  /** Waits for a slot for heavy work, which is refused while the tenant leaves too many answers unread. */
  async acquireSlot(): Promise<void> {
    this.#releaseSlot = await this.limits.heavyWork.acquireSlot(this.#holder);
    if (this.#bytes === 0) this.limits.bytes.acquire(this.#holder, 0);
  }

  /** Releases the request's slot, if it has one, and makes each piece of a streamed body acquire its own, and count until it is read. */
  paced(body: TextBody): TextBody {
    if (!this.#releaseSlot) return body;
    this.releaseSlot();
    return new TextBody(body.contentType, this.#inSlots(body));
  }

  async *#inSlots({ pieces }: TextBody): AsyncGenerator<string> {
    await this.acquireSlot();
    for await (const piece of pieces) {
      this.releaseSlot();
      this.hold(Buffer.byteLength(piece));
      yield piece;
      this.#releaseBytes();
      await this.acquireSlot();
    }
  }

  releaseSlot(): void {
    this.#releaseSlot?.();
    this.#releaseSlot = undefined;
  }

  #releaseBytes(): void {
    if (this.#bytes > 0) this.limits.bytes.release(this.#holder, this.#bytes);
    this.#bytes = 0;
  }

  release(): void {
    this.releaseSlot();
    this.#releaseBytes();
    this.#limiter?.release(this.#holder);
    this.#limiter = undefined;
  }
}
