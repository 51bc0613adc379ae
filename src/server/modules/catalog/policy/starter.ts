// The tenant layer of an org that signs itself up.
import type { Schemas } from "../../../contract/index.js";

type Policy = Schemas["Policy"];

const COUNTS = {
  max_instances_per_project: 10,
  max_gpus_per_org: 8,
  max_projects_per_org: 5,
  max_service_accounts_per_org: 20,
  max_api_keys_per_org: 50,
  max_invitations_per_org: 20,
  // A group's role would put the org before people who never asked for it.
  max_group_memberships_per_org: 0,
  max_webhook_sources_per_org: 20,
  max_artifacts_per_org: 200,
  max_pending_promises_per_org: 10_000,
} satisfies Policy;

/** A tenant's value replaces the global one, so a built-in value never allows more than that does. */
export function starterPolicy(global: Policy, chosen: Policy): Policy {
  const counts = (Object.keys(COUNTS) as (keyof typeof COUNTS)[]).map((key) => [
    key,
    Math.min(COUNTS[key], global[key] ?? Infinity),
  ]);
  // What is `platform_managed` may be priced at nothing, as a share of a platform service.
  const isDedicatedAllowed = global.allowed_operating_modes?.includes("tenant_dedicated") ?? true;
  return {
    ...(Object.fromEntries(counts) as Policy),
    allowed_operating_modes: isDedicatedAllowed ? ["tenant_dedicated"] : [],
    ...chosen,
  };
}
