// One client of the load. It tries replica after replica until one answers, and writes down all that it is told.
import { setTimeout as sleep } from "node:timers/promises";
import { Appyard, AppyardConnectionError, AppyardError } from "appyard/sdk";
import type { Random } from "../random.js";
import type { Operation } from "../record.js";
import type { Cluster } from "../system/cluster.js";
import type { Tenant } from "../system/tenants.js";

const GIVE_UP_MS = 60_000;
const ATTEMPT_MS = 15_000;

/** What the actors share. */
export interface Stage {
  cluster: Cluster;
  history: Operation[];
  /** Once it is set, each actor stops at its next chance. */
  isEnding: boolean;
}

export interface Call<T> extends Pick<Operation, "kind" | "key" | "round"> {
  /** By default the project admin's API key. */
  token?: string;
  send: (client: Appyard, options: { correlationId: string }, url: string) => Promise<T>;
  note?: (answer: T) => Partial<Operation>;
}

/** Nothing for an answer that is final. */
function setbackOf(error: unknown): { name: string; mayHaveActed: boolean } | undefined {
  if (error instanceof AppyardConnectionError) {
    const wasDown = error.message.includes("ECONNREFUSED");
    return { name: wasDown ? "connection refused" : "no answer", mayHaveActed: !wasDown };
  }
  if (!(error instanceof AppyardError)) throw error;
  const wasTurnedAway = ["rate_limited", "overloaded"].includes(error.code);
  return wasTurnedAway || error.status >= 500 ? { name: error.code, mayHaveActed: !wasTurnedAway } : undefined;
}

export class Actor {
  #named = 0;
  readonly #clients = new Map<string, Appyard>();

  constructor(
    readonly name: string,
    readonly stage: Stage,
    readonly tenant: Tenant,
    readonly random: Random,
  ) {}

  /** No other in the run is the same. */
  newName(): string {
    return `${this.name}-${++this.#named}`;
  }

  /** Runs `count` at once. */
  race<T>(count: number, run: () => Promise<T>): Promise<T[]> {
    return Promise.all(Array.from({ length: count }, run));
  }

  /** Nothing if it was refused, or never answered. */
  async call<T>({ token = this.tenant.tokens.key, send, note, ...what }: Call<T>): Promise<T | undefined> {
    const { cluster, history } = this.stage;
    const [id, startedAt] = [this.newName(), performance.now()];
    const trouble = { setbacks: [] as string[], inDoubt: false };
    const record = (end: Pick<Operation, "outcome"> & Partial<Operation>): undefined => {
      const endedAt = performance.now();
      history.push({ id, ...what, projectId: this.tenant.projectId, startedAt, endedAt, ...trouble, ...end });
    };
    for (let turn = this.random.below(cluster.urls.length); performance.now() - startedAt < GIVE_UP_MS; turn++) {
      cluster.site.signal.throwIfAborted();
      const url = cluster.urls[turn % cluster.urls.length] as string;
      try {
        const answer = await send(this.#clientOf(url, token), { correlationId: id }, url);
        record({ outcome: "ok", ...note?.(answer) });
        return answer;
      } catch (error) {
        const setback = setbackOf(error);
        if (!setback) {
          const { code, details } = error as AppyardError;
          return record({ outcome: "refused", refusal: code === "policy_violation" ? String(details?.key) : code });
        }
        trouble.inDoubt ||= setback.mayHaveActed;
        // The first retry is at once, to race whatever the lost attempt is still doing.
        await sleep(Math.min(50 * (trouble.setbacks.push(setback.name) - 1), 400));
      }
    }
    return record({ outcome: "unknown" });
  }

  #clientOf(url: string, token: string): Appyard {
    const client = this.#clients.get(url + token) ?? new Appyard({ url, token, maxRetries: 0, timeoutMs: ATTEMPT_MS });
    this.#clients.set(url + token, client);
    return client;
  }
}
