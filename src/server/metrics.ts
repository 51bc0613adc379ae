// What one server counts. No label names a tenant, and none here has more values than the contract gives it.
import { collectDefaultMetrics, Counter, Histogram, Registry } from "prom-client";

/** Gauges whose names end in `_total`, which Prometheus' own lint refuses. Each has a twin with labels. */
const MISNAMED = ["nodejs_active_handles_total", "nodejs_active_requests_total", "nodejs_active_resources_total"];

let processRegistry: Registry | undefined;

/** Node's own observers cannot be stopped, so they are started once, and by the first scrape. */
function processMetrics(): Registry {
  if (processRegistry) return processRegistry;
  collectDefaultMetrics({ register: (processRegistry = new Registry()) });
  for (const name of MISNAMED) processRegistry.removeSingleMetric(name);
  return processRegistry;
}

export class Metrics {
  readonly registry = new Registry();
  readonly #registers = [this.registry];

  readonly #requests = new Counter({
    name: "appyard_http_requests_total",
    help: "Requests that have been answered.",
    labelNames: ["operation", "status"],
    registers: this.#registers,
  });
  readonly #requestSeconds = new Histogram({
    name: "appyard_http_request_duration_seconds",
    help: "The time to answer a request, any wait that it asked for included.",
    labelNames: ["operation"],
    buckets: [0.005, 0.025, 0.1, 0.25, 1, 5, 30],
    registers: this.#registers,
  });
  readonly taskRuns = new Counter({
    name: "appyard_task_runs_total",
    help: "Runs of background tasks.",
    labelNames: ["task", "outcome"],
    registers: this.#registers,
  });
  readonly webhookAttempts = new Counter({
    name: "appyard_webhook_attempts_total",
    help: "Attempts to deliver a webhook.",
    labelNames: ["outcome"],
    registers: this.#registers,
  });
  readonly webhookLag = new Histogram({
    name: "appyard_webhook_delivery_lag_seconds",
    help: "The time from an event to its endpoint's accepting it.",
    buckets: [0.1, 0.5, 2, 10, 60, 600, 3_600, 86_400],
    registers: this.#registers,
  });
  readonly mailAttempts = new Counter({
    name: "appyard_mail_attempts_total",
    help: "Attempts to send a mail.",
    labelNames: ["outcome"],
    registers: this.#registers,
  });

  requestEnded(operation = "none", status: number, ms: number): void {
    this.#requests.inc({ operation, status });
    this.#requestSeconds.observe({ operation }, ms / 1000);
  }

  async text(): Promise<string> {
    return `${await this.registry.metrics()}${await processMetrics().metrics()}`;
  }
}
