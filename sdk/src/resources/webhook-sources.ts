// Senders whose webhooks settle promises: a project's, and the platform's.
import { type List, listOf } from "../core/list.js";
import type { CallOptions, OperationQuery } from "../core/operation-types.js";
import type { Transport } from "../core/transport.js";
import type {
  WebhookDelivery,
  WebhookSecretRotation,
  WebhookSource,
  WebhookSourceCreate,
  WebhookSourceUpdate,
} from "../generated/schemas.js";

export function webhookSourcesResource(transport: Transport, project?: { project_id: string }) {
  // The two sets of routes differ only in the path, so the project's types stand for both.
  const owner = (project ? "Project" : "Platform") as "Project";
  const path = project as { project_id: string };
  const of = (source_id: string) => ({ path: { ...path, source_id } });
  return {
    list: (query?: OperationQuery<"listProjectWebhookSources">, options?: CallOptions): List<WebhookSource> =>
      listOf(transport, `list${owner}WebhookSources`, { path, query }, options),
    create: (body: WebhookSourceCreate, options?: CallOptions): Promise<WebhookSource> =>
      transport.call(`create${owner}WebhookSource`, { path, body }, options),
    get: (sourceId: string, options?: CallOptions): Promise<WebhookSource> =>
      transport.call(`get${owner}WebhookSource`, of(sourceId), options),
    update: (sourceId: string, body: WebhookSourceUpdate, options?: CallOptions): Promise<WebhookSource> =>
      transport.call(`update${owner}WebhookSource`, { ...of(sourceId), body }, options),
    delete: (sourceId: string, options?: CallOptions): Promise<void> =>
      transport.call(`delete${owner}WebhookSource`, of(sourceId), options),
    rotateSecret: (sourceId: string, body: WebhookSecretRotation, options?: CallOptions): Promise<WebhookSource> =>
      transport.call(`rotate${owner}WebhookSecret`, { ...of(sourceId), body }, options),
    listDeliveries: (
      sourceId: string,
      query?: OperationQuery<"listProjectWebhookDeliveries">,
      options?: CallOptions,
    ): List<WebhookDelivery> => listOf(transport, `list${owner}WebhookDeliveries`, { ...of(sourceId), query }, options),
  };
}
