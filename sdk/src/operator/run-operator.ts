// Runs an adapter as an operator. When it returns or throws, no call to the adapter is in flight.
import { onAbort } from "../core/abort.js";
import type { Me, ServiceAccount } from "../generated/schemas.js";
import { Alarm } from "./alarm.js";
import { claimLoop } from "./claim-loop.js";
import { createAsk, isRefusal, messageOf, OperatorError } from "./control-plane.js";
import { healthPass, liveInstances } from "./health-pass.js";
import { Lanes } from "./lanes.js";
import type { OperatorOptions } from "./options.js";
import { reapPass } from "./reap-pass.js";
import type { Session } from "./session.js";

/** Resolves once `signal` has stopped it. Rejects with an `OperatorError` if the server refuses its key or options. */
export async function runOperator(options: OperatorOptions): Promise<void> {
  const { client, adapter, logger = console, filters = {} } = options;
  const { concurrency = 8, leaseSeconds = 30, healthIntervalMs = 20_000 } = options;
  for (const [name, value] of Object.entries({ concurrency, leaseSeconds, healthIntervalMs })) {
    if (!Number.isInteger(value) || value < 1) throw new TypeError(`${name} must be a whole number above 0.`);
  }
  const stop = new AbortController();
  const unlink = onAbort(options.signal, () => stop.abort());
  const ask = createAsk(logger, (error) => stop.abort(error));
  const lanes = new Lanes();
  const inFlight = new Set<Promise<void>>();
  const passes: Promise<void>[] = [];
  try {
    const account = operatorAccountOf(await ask(stop.signal, (each) => client.me(each)), options.projectId);
    const session: Session = {
      project: client.project(account.project_id),
      accountId: account.id,
      adapter,
      ask,
      logger,
      leaseSeconds,
      stopping: stop.signal,
      lanes,
      healthAlarm: new Alarm(),
      reapAlarm: new Alarm(),
      abandoned: new Set(),
    };
    adapter.watch?.({
      wake: () => session.healthAlarm.ring(),
      listInstances: () => liveInstances(session),
      signal: stop.signal,
    });
    logger.info({ project_id: account.project_id, runtime_backends: adapter.runtimeBackends }, "Operator started");
    passes.push(repeat(session, healthPass, session.healthAlarm, healthIntervalMs));
    passes.push(repeat(session, reapPass, session.reapAlarm, healthIntervalMs));
    await claimLoop(session, { concurrency, filters }, inFlight);
  } catch (error) {
    if (stop.signal.reason instanceof OperatorError) throw stop.signal.reason;
    if (isRefusal(error))
      throw new OperatorError(`The server refused the operator: ${error.message}`, { cause: error });
    if (!stop.signal.aborted) throw error;
  } finally {
    unlink();
    stop.abort();
    await Promise.all([...inFlight, ...passes]);
    await lanes.drained();
  }
}

function operatorAccountOf({ service_account: account }: Me, projectId: string | undefined): ServiceAccount {
  if (!account?.scopes.includes("operator")) {
    throw new OperatorError("The token is not the key of a service account with the operator scope.");
  }
  if (projectId !== undefined && projectId.toLowerCase() !== account.project_id) {
    throw new OperatorError(`The key is for project ${account.project_id}, not ${projectId}.`);
  }
  return account;
}

async function repeat(session: Session, pass: (session: Session) => Promise<void>, alarm: Alarm, intervalMs: number) {
  const { stopping, logger } = session;
  while (!stopping.aborted) {
    try {
      await pass(session);
    } catch (error) {
      if (!stopping.aborted) logger.warn({ pass: pass.name, reason: messageOf(error) }, "A pass failed");
    }
    await alarm.sleep(intervalMs, stopping);
  }
}
