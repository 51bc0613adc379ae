// Runs tasks on timers. A task takes no input, and must be safe to run twice or on several servers at once.
import { setMaxListeners } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import type { Logger } from "../process/logger.js";
import { messageOf } from "../process/startup-error.js";
import { isUnavailable } from "./db/index.js";

export interface Task {
  name: string;
  everyMs: number;
  /** Resolving to `true` says that there is more to do, and runs it again at once. */
  run(): Promise<unknown>;
}

async function repeat(task: Task, log: Logger, signal: AbortSignal): Promise<void> {
  let hasMore = false;
  for (;;) {
    await sleep(hasMore ? 0 : task.everyMs, undefined, { signal }).catch(() => undefined);
    if (signal.aborted) return;
    try {
      hasMore = (await task.run()) === true;
    } catch (error) {
      hasMore = false;
      if (isUnavailable(error))
        log.warn({ task: task.name, err: messageOf(error) }, "a task cannot reach the database");
      else log.error({ task: task.name, err: error }, "a task failed");
    }
  }
}

/** Resolves once the signal has aborted and no task is running. */
export async function runTasks(tasks: Task[], log: Logger, signal: AbortSignal): Promise<void> {
  setMaxListeners(0, signal);
  await Promise.all(tasks.map((task) => repeat(task, log, signal)));
}
