// What the operator's three loops share: claiming work, reporting health, and reaping.
import type { ProjectClient } from "../resources/project.js";
import type { Adapter } from "./adapter.js";
import type { Alarm } from "./alarm.js";
import type { Ask } from "./control-plane.js";
import type { Lanes } from "./lanes.js";
import type { OperatorLogger } from "./options.js";

export interface Session {
  project: ProjectClient;
  accountId: string;
  adapter: Adapter;
  ask: Ask;
  logger: OperatorLogger;
  leaseSeconds: number;
  /** Aborts when the operator is to stop. */
  stopping: AbortSignal;
  lanes: Lanes;
  healthAlarm: Alarm;
  reapAlarm: Alarm;
  /** Instances whose deploy lost its lease. It may have made something after their teardown had run elsewhere. */
  abandoned: Set<string>;
}
