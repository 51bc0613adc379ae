import type { Logger } from "../process/logger.js";
import type { DevAgents } from "./agents.js";
import type { DevState } from "./dev-state.js";
import type { People } from "./people.js";

/** What is running, for the parts that start after it. */
export interface Dev {
  url: string;
  dataDir: string;
  log: Logger;
  state: DevState;
  people: People;
  agents: DevAgents;
}
