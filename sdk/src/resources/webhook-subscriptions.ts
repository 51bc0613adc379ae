// The endpoints that events are sent to: a project's, or the platform's.
import { type List, listOf } from "../core/list.js";
import type { CallOptions, OperationQuery } from "../core/operation-types.js";
import type { Transport } from "../core/transport.js";
import type {
  DeliveryAttempt,
  OutboundDelivery,
  Subscription,
  SubscriptionCreate,
  SubscriptionReplay,
  SubscriptionReplayed,
  SubscriptionRotate,
  SubscriptionUpdate,
  SubscriptionWithSecret,
} from "../generated/schemas.js";

export function subscriptionsResource(transport: Transport, project?: { project_id: string }) {
  // The two sets of routes differ only in the path, so the project's types stand for both.
  const owner = (project ? "Project" : "Platform") as "Project";
  const path = project as { project_id: string };
  const at = (id: string) => ({ ...path, subscription_id: id });
  return {
    list: (query?: OperationQuery<"listProjectSubscriptions">, options?: CallOptions): List<Subscription> =>
      listOf(transport, `list${owner}Subscriptions`, { path, query }, options),
    create: (body: SubscriptionCreate, options?: CallOptions): Promise<SubscriptionWithSecret> =>
      transport.call(`create${owner}Subscription`, { path, body }, options),
    get: (id: string, options?: CallOptions): Promise<Subscription> =>
      transport.call(`get${owner}Subscription`, { path: at(id) }, options),
    update: (id: string, body: SubscriptionUpdate, options?: CallOptions): Promise<Subscription> =>
      transport.call(`update${owner}Subscription`, { path: at(id), body }, options),
    delete: (id: string, options?: CallOptions): Promise<void> =>
      transport.call(`delete${owner}Subscription`, { path: at(id) }, options),
    rotateSecret: (id: string, body: SubscriptionRotate = {}, options?: CallOptions): Promise<SubscriptionWithSecret> =>
      transport.call(`rotate${owner}SubscriptionSecret`, { path: at(id), body }, options),
    test: (id: string, options?: CallOptions): Promise<DeliveryAttempt> =>
      transport.call(`test${owner}Subscription`, { path: at(id) }, options),
    replay: (id: string, body: SubscriptionReplay, options?: CallOptions): Promise<SubscriptionReplayed> =>
      transport.call(`replay${owner}Subscription`, { path: at(id), body }, options),
    listDeliveries: (
      id: string,
      query?: OperationQuery<"listProjectSubscriptionDeliveries">,
      options?: CallOptions,
    ): List<OutboundDelivery> =>
      listOf(transport, `list${owner}SubscriptionDeliveries`, { path: at(id), query }, options),
  };
}
