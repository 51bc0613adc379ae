// How the three layers combine. A tenant's value replaces the global one, and the project's is intersected with the
// result every time, so a tightening above holds below without anything being rewritten. A plan narrows it once more.
import type { Schemas } from "../../../contract/index.js";

export interface Layers {
  global: Schemas["Policy"];
  tenant: Schemas["Policy"];
  project: Schemas["PolicyOverrides"];
}
export type Limits = Schemas["EffectivePolicy"]["limits"];
export type Limit<Value> = { value: Value; layer: Schemas["PolicyLayer"] };

type UpperLayer = "global" | "tenant";
export interface Denial {
  key: "denied_apps" | "allowed_apps";
  layer: UpperLayer;
}

export const LIST_KEYS = [
  "allowed_regions",
  "allowed_skus",
  "artifact_source_allowlist",
  "allowed_operating_modes",
  "allowed_control_plane_scopes",
] as const;
export const COUNT_KEYS = ["max_instances_per_project", "max_gpus_per_instance"] as const;

/** Whether a list allows all that `entry` does. Only host patterns have wildcards, and only as `*.` in front. */
export const covers = (list: readonly string[], entry: string): boolean =>
  list.some((allowed) => allowed === entry || (allowed.startsWith("*.") && entry.endsWith(allowed.slice(1))));

export function inherited<Key extends keyof Schemas["Policy"]>(
  layers: Omit<Layers, "project">,
  key: Key,
): { value: NonNullable<Schemas["Policy"][Key]>; layer: UpperLayer } | undefined {
  const layer = layers.tenant[key] === undefined ? "global" : "tenant";
  const value = layers[layer][key];
  return value === undefined ? undefined : { value, layer };
}

type LowerLayer = Exclude<Schemas["PolicyLayer"], UpperLayer>;

function narrowList(above: Limit<string[]> | undefined, own: string[] | undefined, layer: LowerLayer) {
  if (!own) return above;
  if (!above) return { value: own, layer };
  const ownAllowed = own.filter((entry) => covers(above.value, entry));
  const aboveAllowed = above.value.filter((entry) => covers(own, entry));
  if (ownAllowed.length < own.length && aboveAllowed.length === above.value.length) return above;
  return { value: [...new Set([...ownAllowed, ...aboveAllowed])], layer };
}

/** A plan is named only where it is the stricter, since another plan would not help otherwise. */
function narrowCount(above: Limit<number> | undefined, own: number | undefined, layer: LowerLayer) {
  if (own === undefined || (above && (above.value < own || (above.value === own && layer === "plan")))) return above;
  return { value: own, layer };
}

export function narrowed(above: Limits, own: Schemas["PolicyOverrides"], layer: LowerLayer): Limits {
  const limits = { ...above };
  for (const key of LIST_KEYS) limits[key] = narrowList(above[key], own[key], layer);
  for (const key of COUNT_KEYS) limits[key] = narrowCount(above[key], own[key], layer);
  return limits;
}

export function effectiveLimits(layers: Layers): Limits {
  const limits: Limits = { max_gpus_per_org: inherited(layers, "max_gpus_per_org") };
  for (const key of LIST_KEYS) limits[key] = inherited(layers, key);
  for (const key of COUNT_KEYS) limits[key] = inherited(layers, key);
  return narrowed(limits, layers.project, "project");
}

/** The two deny lists add up, unlike every other key, so that no tenant's layer lifts the global one. */
export function denialOf(layers: Omit<Layers, "project">, appSlug: string): Denial | null {
  const layer = (["global", "tenant"] as const).find((name) => layers[name].denied_apps?.includes(appSlug));
  if (layer) return { key: "denied_apps", layer };
  const allowed = inherited(layers, "allowed_apps");
  return allowed && !allowed.value.includes(appSlug) ? { key: "allowed_apps", layer: allowed.layer } : null;
}
