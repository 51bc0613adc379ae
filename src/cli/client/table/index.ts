// Every command that calls one operation, under the heading that `appyard --help` gives it.
import { activity } from "./activity.js";
import { billing } from "./billing.js";
import { catalog } from "./catalog.js";
import { collection } from "./collection.js";
import { hosts } from "./hosts.js";
import { people } from "./people.js";
import { rollouts } from "./rollouts.js";
import { running } from "./running.js";
import { selling } from "./selling.js";
import type { Nouns } from "./types.js";

export const TABLE: Record<string, Nouns> = {
  "Catalog and policy:": catalog,
  "Running apps:": { ...running, ...rollouts },
  "Hosts and capacity:": hosts,
  "Tenants and access:": people,
  "Events and webhooks:": activity,
  "Billing:": billing,
  "Plans, budgets and invoices:": selling,
  "Payments through Stripe:": collection,
};
