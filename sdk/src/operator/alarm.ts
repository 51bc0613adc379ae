// A sleep that can be cut short. A ring while nobody sleeps is kept for the next sleep, so none is lost.
import { onAbort, withTimeout } from "../core/abort.js";

export class Alarm {
  #rings = 0;
  #unheard = false;
  #wake: (() => void) | undefined;

  ring(): void {
    this.#rings++;
    this.#sound();
  }

  /** Returns a function that repeats any ring since now. A repeat is no new ring, so repeats cannot feed each other. */
  remember(): () => void {
    const before = this.#rings;
    return () => {
      if (this.#rings !== before) this.#sound();
    };
  }

  async sleep(ms: number, signal: AbortSignal): Promise<void> {
    if (!this.#unheard) {
      await withTimeout(signal, ms, (ended) => new Promise<void>((resolve) => onAbort(ended, (this.#wake = resolve))));
    }
    this.#unheard = false;
  }

  #sound(): void {
    this.#unheard = true;
    this.#wake?.();
  }
}
