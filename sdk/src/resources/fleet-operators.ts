// Fleet operators: registering them, which takes a platform role, and what their own keys can do.
import { type List, listOf } from "../core/list.js";
import type { CallOptions, OperationQuery } from "../core/operation-types.js";
import type { Transport } from "../core/transport.js";
import type {
  ApiKey,
  ApiKeyCreate,
  FleetOperator,
  FleetOperatorPut,
  FleetProject,
  FleetProjectKey,
  FleetProjectKeyCreate,
  IssuedApiKey,
} from "../generated/schemas.js";

export function fleetOperatorsResource(transport: Transport) {
  const at = (id: string) => ({ fleet_operator_id: id });
  return {
    list: (query?: OperationQuery<"listFleetOperators">, options?: CallOptions): List<FleetOperator> =>
      listOf(transport, "listFleetOperators", { query }, options),
    create: (body: FleetOperatorPut, options?: CallOptions): Promise<FleetOperator> =>
      transport.call("createFleetOperator", { body }, options),
    get: (id: string, options?: CallOptions): Promise<FleetOperator> =>
      transport.call("getFleetOperator", { path: at(id) }, options),
    put: (id: string, body: FleetOperatorPut, options?: CallOptions): Promise<FleetOperator> =>
      transport.call("putFleetOperator", { path: at(id), body }, options),
    revoke: (id: string, options?: CallOptions): Promise<FleetOperator> =>
      transport.call("revokeFleetOperator", { path: at(id) }, options),
    listKeys: (id: string, query?: OperationQuery<"listFleetOperatorKeys">, options?: CallOptions): List<ApiKey> =>
      listOf(transport, "listFleetOperatorKeys", { path: at(id), query }, options),
    createKey: (id: string, body: ApiKeyCreate, options?: CallOptions): Promise<IssuedApiKey> =>
      transport.call("createFleetOperatorKey", { path: at(id), body }, options),
    revokeKey: (id: string, keyId: string, options?: CallOptions): Promise<ApiKey> =>
      transport.call("revokeFleetOperatorKey", { path: { ...at(id), key_id: keyId } }, options),
  };
}

export function fleetResource(transport: Transport) {
  return {
    listProjects: (query: OperationQuery<"listFleetProjects">, options?: CallOptions): List<FleetProject> =>
      listOf(transport, "listFleetProjects", { query }, options),
    createProjectKey: (body: FleetProjectKeyCreate, options?: CallOptions): Promise<FleetProjectKey> =>
      transport.call("createFleetProjectKey", { body }, options),
  };
}
