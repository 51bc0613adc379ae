import { created, type Handlers, ok } from "../../../handler.js";
import { listKeys } from "../../identity/accounts/index.js";
import { projectsWithLogReads } from "../logs/index.js";
import type { NoteSeen } from "../operators/index.js";
import { waitForWork } from "./due-work.js";
import { createProjectKey, projectsWithInstances } from "./projects.js";
import * as registry from "./registry.js";

export const fleetOperatorHandlers = (noteSeen: NoteSeen) =>
  ({
    listFleetOperators: async ({ scope, query }) => ok(await registry.listFleetOperators(scope, query)),
    createFleetOperator: async ({ scope, body }) => created(await registry.createFleetOperator(scope, body)),
    getFleetOperator: async ({ scope, path }) =>
      ok(await registry.getFleetOperator(scope.db.prisma, path.fleet_operator_id)),
    putFleetOperator: async ({ scope, path, body }) =>
      ok(await registry.putFleetOperator(scope, path.fleet_operator_id, body)),
    revokeFleetOperator: async ({ scope, path }) =>
      ok(await registry.revokeFleetOperator(scope, path.fleet_operator_id)),

    listFleetOperatorKeys: async ({ scope, path, query }) => {
      const { id } = await registry.getFleetOperator(scope.db.prisma, path.fleet_operator_id);
      return ok(await listKeys(scope, { fleet_operator_id: id }, query));
    },
    createFleetOperatorKey: async ({ scope, path, body }) =>
      created(await registry.createFleetKey(scope, path.fleet_operator_id, body)),
    revokeFleetOperatorKey: async ({ scope, path }) =>
      ok(await registry.revokeFleetKey(scope, path.fleet_operator_id, path.key_id)),

    async listFleetProjects({ scope, query, wait }) {
      const { having, runtime_backend: runtime_backends, feature: features } = query;
      await noteSeen(scope, having === "work" ? { runtime_backends, features } : undefined);
      return ok(
        await (query.having === "work"
          ? waitForWork(scope, query, wait)
          : query.having === "logs"
            ? projectsWithLogReads(scope, query, wait)
            : projectsWithInstances(scope, query)),
      );
    },
    createFleetProjectKey: async ({ scope, body }) => created(await createProjectKey(scope, body)),
  }) satisfies Partial<Handlers>;
