import { found } from "../../contract/api-error.js";
import type { Schemas } from "../../contract/index.js";
import type { ProjectScope } from "../access/index.js";
import { grantPull } from "../artifacts/index.js";
import { getInstance } from "../instances/index.js";
import type { Registry } from "../registry/index.js";

/** An operator can pull what its own instances run or are moving to, and nothing else. */
export async function grantWorkPull(
  scope: ProjectScope,
  registry: Registry | undefined,
  { app_instance_id: id, uri }: Schemas["WorkPullCredentialCreate"],
): Promise<Schemas["RegistryAccess"]> {
  const instance = await getInstance(scope, id.toLowerCase());
  const isOwn = instance.operator_service_account_id === scope.actor.id && instance.status !== "deleted";
  const sources = isOwn ? [instance.artifact, instance.next_release?.artifact] : [];
  const source = sources.find((each) => each?.uri === uri);
  return grantPull(scope, registry, found(source, `such artifact of an instance ${id} of this operator`));
}
