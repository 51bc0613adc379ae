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

export function webhookSourcesResource(transport: Transport, project_id: string) {
  const of = (source_id: string) => ({ path: { project_id, source_id } });
  return {
    list: (query?: OperationQuery<"listProjectWebhookSources">, options?: CallOptions): List<WebhookSource> =>
      listOf(transport, "listProjectWebhookSources", { path: { project_id }, query }, options),
    create: (body: WebhookSourceCreate, options?: CallOptions): Promise<WebhookSource> =>
      transport.call("createProjectWebhookSource", { path: { project_id }, body }, options),
    get: (sourceId: string, options?: CallOptions): Promise<WebhookSource> =>
      transport.call("getProjectWebhookSource", of(sourceId), options),
    update: (sourceId: string, body: WebhookSourceUpdate, options?: CallOptions): Promise<WebhookSource> =>
      transport.call("updateProjectWebhookSource", { ...of(sourceId), body }, options),
    delete: (sourceId: string, options?: CallOptions): Promise<void> =>
      transport.call("deleteProjectWebhookSource", of(sourceId), options),
    rotateSecret: (sourceId: string, body: WebhookSecretRotation, options?: CallOptions): Promise<WebhookSource> =>
      transport.call("rotateProjectWebhookSecret", { ...of(sourceId), body }, options),
    listDeliveries: (
      sourceId: string,
      query?: OperationQuery<"listProjectWebhookDeliveries">,
      options?: CallOptions,
    ): List<WebhookDelivery> => listOf(transport, "listProjectWebhookDeliveries", { ...of(sourceId), query }, options),
  };
}

export function adminWebhookSourcesResource(transport: Transport) {
  const of = (source_id: string) => ({ path: { source_id } });
  return {
    list: (query?: OperationQuery<"listPlatformWebhookSources">, options?: CallOptions): List<WebhookSource> =>
      listOf(transport, "listPlatformWebhookSources", { query }, options),
    create: (body: WebhookSourceCreate, options?: CallOptions): Promise<WebhookSource> =>
      transport.call("createPlatformWebhookSource", { body }, options),
    get: (sourceId: string, options?: CallOptions): Promise<WebhookSource> =>
      transport.call("getPlatformWebhookSource", of(sourceId), options),
    update: (sourceId: string, body: WebhookSourceUpdate, options?: CallOptions): Promise<WebhookSource> =>
      transport.call("updatePlatformWebhookSource", { ...of(sourceId), body }, options),
    delete: (sourceId: string, options?: CallOptions): Promise<void> =>
      transport.call("deletePlatformWebhookSource", of(sourceId), options),
    rotateSecret: (sourceId: string, body: WebhookSecretRotation, options?: CallOptions): Promise<WebhookSource> =>
      transport.call("rotatePlatformWebhookSecret", { ...of(sourceId), body }, options),
    listDeliveries: (
      sourceId: string,
      query?: OperationQuery<"listPlatformWebhookDeliveries">,
      options?: CallOptions,
    ): List<WebhookDelivery> => listOf(transport, "listPlatformWebhookDeliveries", { ...of(sourceId), query }, options),
  };
}
