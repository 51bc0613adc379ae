// What each route does, once its key and its parameters have been checked.
import type { Account } from "../account.js";
import { invalid } from "../errors.js";
import type { Event, Kind, Objects } from "../objects.js";
import { createCustomer, shownCustomer, updateCustomer } from "../resources/customers.js";
import { cancelIntent, confirmIntent, createIntent } from "../resources/intents.js";
import { detachMethod } from "../resources/methods.js";
import { createRefund } from "../resources/refunds.js";
import { createSession, expireSession } from "../resources/sessions.js";
import type { Shape } from "./expand.js";
import { type ListParams, pageOf } from "./lists.js";
import type { Params, RouteName } from "./routes.js";

export interface Endpoint<Given> {
  gives: Shape;
  run(account: Account, params: Given, livemode: boolean, id: string): object;
}

const REFERENCES: string[] = ["customer", "payment_intent", "charge"] satisfies Kind[];

const one = <K extends Kind, Given>(
  kind: K,
  act: (account: Account, object: Objects[K], params: Given) => object = (_account, object) => object,
): Endpoint<Given> => ({
  gives: kind,
  run: (account, params, livemode, id) => act(account, account.get(kind, id, livemode), params),
});

/** Each filter is a parameter that a field of the same name must equal. */
const list = <K extends Kind, Given extends ListParams>(
  kind: K,
  filters: (keyof Given & keyof Objects[K] & string)[],
): Endpoint<Given> => ({
  gives: `${kind}[]`,
  run(account, params, livemode) {
    const given = filters.filter((name) => params[name] !== undefined);
    for (const name of given)
      if (REFERENCES.includes(name)) account.get(name as Kind, String(params[name]), livemode, name);
    return pageOf(account, kind, params, livemode, (object) =>
      given.every((name) => Object.is(object[name], params[name])),
    );
  },
});

function listEvents(account: Account, params: Params["events.list"], livemode: boolean): object {
  const { type, types, delivery_success } = params;
  if (type && types) throw invalid("You may only specify one of type and types.", { code: "parameters_exclusive" });
  if (types && types.length > 20) throw invalid("types can have at most 20 names.", { param: "types" });
  const pattern = new RegExp(`^${(type ?? "*").replace(/[^\w*]/g, "\\$&").replace(/\*+/g, ".*")}$`);
  const matches = (event: Event): boolean =>
    (types?.includes(event.type) ?? pattern.test(event.type)) && delivery_success !== event.pending_webhooks > 0;
  return pageOf(account, "event", params, livemode, matches);
}

export const ENDPOINTS: { [Name in RouteName]: Endpoint<Params[Name]> } = {
  "customers.create": { gives: "customer", run: createCustomer },
  "customers.retrieve": one("customer", (_account, customer) => shownCustomer(customer)),
  "customers.update": one("customer", updateCustomer),
  "customers.list": list("customer", ["email"]),
  "checkout.sessions.create": { gives: "checkout.session", run: createSession },
  "checkout.sessions.retrieve": one("checkout.session"),
  "checkout.sessions.list": list("checkout.session", ["customer", "payment_intent", "status"]),
  "checkout.sessions.expire": one("checkout.session", expireSession),
  "setup_intents.retrieve": one("setup_intent"),
  "payment_methods.retrieve": one("payment_method"),
  "payment_methods.list": list("payment_method", ["customer", "type"]),
  "payment_methods.detach": one("payment_method", detachMethod),
  "payment_intents.create": { gives: "payment_intent", run: createIntent },
  "payment_intents.confirm": one("payment_intent", confirmIntent),
  "payment_intents.cancel": one("payment_intent", cancelIntent),
  "payment_intents.retrieve": one("payment_intent"),
  "payment_intents.list": list("payment_intent", ["customer"]),
  "charges.retrieve": one("charge"),
  "refunds.create": { gives: "refund", run: createRefund },
  "refunds.retrieve": one("refund"),
  "refunds.list": list("refund", ["charge", "payment_intent"]),
  "disputes.retrieve": one("dispute"),
  "disputes.list": list("dispute", ["charge", "payment_intent"]),
  "events.list": { gives: "event[]", run: listEvents },
};
