// Starting again what a suspension or a hold has stopped. Either's end comes here with the instances locked, and only
// then reads the other. So if both end at once, the later of the two starts them.
import { ApiError } from "../../../contract/api-error.js";
import type { Client } from "../../../db/index.js";
import { type AppPolicy, loadAppPolicy } from "../../catalog/policy/index.js";
import type { Origin } from "../../identity/access/index.js";
import { admit, gpusToRegain } from "./admission.js";
import { findBillingRefusal } from "./billing.js";
import { findHold } from "./holds.js";
import { isPause } from "./lifecycle/kinds.js";
import { isShut } from "./lifecycle/on-gates.js";
import type { Instance } from "./model.js";
import type { Order } from "./save.js";

interface Rules {
  /** The cause that is left. */
  pause: "hold" | "suspension" | undefined;
  policy: AppPolicy;
}

const inProjectOf = (origin: Origin, { org_id, project_id }: Instance) => ({
  ...origin,
  orgId: org_id,
  projectId: project_id,
});

async function rulesOf(tx: Client, origin: Origin, instance: Instance): Promise<Rules> {
  const isSuspended = (await findBillingRefusal(tx, instance, { lock: false })) === "app_suspended";
  return {
    pause: (await findHold(tx, instance)) ? "hold" : isSuspended ? "suspension" : undefined,
    policy: await loadAppPolicy(tx, inProjectOf(origin, instance), instance.app_slug),
  };
}

/** For one org's instances. One that the rules no longer allow stays stopped, and says why. */
export async function resumeOrders(tx: Client, origin: Origin, instances: Instance[]): Promise<Order[]> {
  const known = new Map<string, Rules>();
  const orders: Order[] = [];
  let granted = 0;
  for (const instance of instances.filter(({ stop_cause }) => isPause(stop_cause))) {
    const key = instance.project_id + instance.app_id;
    const rules = known.get(key) ?? (await rulesOf(tx, origin, instance));
    known.set(key, rules);
    if (rules.pause) {
      orders.push({ instance, command: { type: "amend", fields: { stop_cause: rules.pause } } });
      continue;
    }
    // Opening a gate anew is the tenant's to ask for.
    const shut = instance.gates.find(isShut);
    if (shut) {
      const reason = `It did not pass the gate ${shut.key}. Starting it opens that anew.`;
      orders.push({ instance, command: { type: "start_refused", reason } });
      continue;
    }
    const gpus = gpusToRegain(instance);
    try {
      await admit(tx, inProjectOf(origin, instance), "start", {
        instance,
        policy: rules.policy,
        moreGpus: gpus && granted + gpus,
      });
      granted += gpus;
      orders.push({ instance, command: { type: "start", origin } });
    } catch (error) {
      if (!(error instanceof ApiError)) throw error;
      orders.push({ instance, command: { type: "start_refused", reason: error.message } });
    }
  }
  return orders;
}
