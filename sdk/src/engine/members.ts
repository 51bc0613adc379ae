// What adapters commonly need of a member.
import type { AppInstance, JsonObject, Manifest, Member } from "../generated/schemas.js";

export const memberName = ({ component_key, index }: Member): string => `${component_key}-${index}`;

/** Those that should have a workload. */
export const wantedMembers = ({ members }: AppInstance): Member[] =>
  members.filter(({ desired_state, status }) => desired_state === "running" && status !== "removing");

/** The manifest's `runtime`, with the keys of `runtime.components.<key>` in place of its own. */
export function runtimeOf({ runtime = {} }: Manifest, componentKey: string): JsonObject {
  const { components, ...common } = runtime;
  const own = Object.entries(components ?? {}).find(([key]) => key === componentKey)?.[1] as unknown;
  return { ...common, ...(own as JsonObject | undefined) };
}

/** The variables that every first-party adapter gives a member. `APPYARD_CONFIG` may hold secrets. */
export const memberEnvironment = (instance: AppInstance, member: Member): Record<string, string> => ({
  APPYARD_INSTANCE_ID: instance.id,
  APPYARD_APP_VERSION: instance.app_version,
  APPYARD_MEMBER_ID: member.id,
  APPYARD_COMPONENT: member.component_key,
  APPYARD_MEMBER_INDEX: String(member.index),
  APPYARD_ENDPOINTS: JSON.stringify(Object.fromEntries(instance.endpoints.map(({ name, url }) => [name, url]))),
  APPYARD_CONFIG: JSON.stringify(instance.config),
});
