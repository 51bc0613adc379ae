// The refusals of policy. Each names its key, its limit and the layer that set it.
import { ApiError } from "../../../contract/api-error.js";
import type { Schemas } from "../../../contract/index.js";
import { hostOfSource } from "../apps/index.js";
import {
  COUNT_KEYS,
  covers,
  denialOf,
  effectiveLimits,
  inherited,
  type Layers,
  type Limit,
  type Limits,
  LIST_KEYS,
  narrowed,
} from "./layers.js";

export interface Placement {
  region: string | null;
  sku: string | null;
  operating_mode: string;
  control_plane_scope: string;
  total_gpus: number;
  artifact: Schemas["ArtifactSource"] | null;
}

const PLACEMENT_LISTS = {
  region: "allowed_regions",
  sku: "allowed_skus",
  operating_mode: "allowed_operating_modes",
  control_plane_scope: "allowed_control_plane_scopes",
} as const;

export function refusal(
  code: "policy_violation" | "policy_widening",
  problem: string,
  key: string,
  { value, layer }: Limit<unknown>,
): ApiError {
  const message = `${problem}: the ${layer === "plan" ? "plan" : `${layer} policy`}'s ${key} is ${JSON.stringify(value)}.`;
  return new ApiError(code, message, { key, limit: value, layer });
}

export interface PlanLimits {
  key: string;
  limits: Schemas["PolicyOverrides"];
}

export interface Rules {
  layers: Layers;
  limits: Limits;
  /** The project's plan, whose limits `limits` has too, and the app's other active ones. */
  plans?: { own: PlanLimits; others: PlanLimits[] };
}

/** Adds to a plan's refusal the plans that would allow the request. */
function withPlans({ code, message, details }: ApiError, { own, others }: NonNullable<Rules["plans"]>): ApiError {
  const plans = others.map(({ key }) => key);
  const advice = plans.length > 0 ? `It would be allowed on ${plans.join(" or ")}.` : "No other plan would allow it.";
  return new ApiError(code, `${message} The project is on the plan ${own.key}. ${advice}`, { ...details, plans });
}

export function quotaError(
  { limits, plans }: Rules,
  key: "max_instances_per_project" | "max_gpus_per_org",
  placement: Placement,
): ApiError {
  const limit = limits[key];
  if (!limit) throw new Error(`The quota ${key} is not set, so it cannot be exceeded.`);
  const error = refusal("policy_violation", "This instance would go over a quota, so delete another first", key, limit);
  if (!plans || limit.layer !== "plan") return error;
  const hasRoom = ({ limits: other }: PlanLimits) => (other.max_instances_per_project ?? Infinity) > limit.value;
  return withPlans(error, {
    ...plans,
    others: plans.others.filter((plan) => hasRoom(plan) && !planRefusal(plan, placement)),
  });
}

export function checkNotDenied(layers: Omit<Layers, "project">, appSlug: string): void {
  const denial = denialOf(layers, appSlug);
  if (!denial) return;
  // A deny list may name other tenants' apps, so the caller is shown only their own entry of it.
  const value = denial.key === "denied_apps" ? [appSlug] : layers[denial.layer].allowed_apps;
  throw refusal("policy_violation", `The app ${appSlug} is not allowed here`, denial.key, {
    value,
    layer: denial.layer,
  });
}

function checkListed(
  { layers, limits }: Rules,
  key: (typeof LIST_KEYS)[number],
  what: string,
  chosen: string | null,
): void {
  const limit = limits[key];
  if (!limit || (chosen !== null && covers(limit.value, chosen))) return;
  // When the project allows the choice, it is a layer above that has since stopped doing so.
  const refuser =
    chosen !== null && covers(layers.project[key] ?? [], chosen) ? (inherited(layers, key) ?? limit) : limit;
  const problem = chosen === null ? `The request must name a ${what}` : `The ${what} ${chosen} is not allowed`;
  throw refusal("policy_violation", problem, key, refuser);
}

export const checkSourceHost = (rules: Rules, host: string): void =>
  checkListed(rules, "artifact_source_allowlist", "artifact source", host);

function checkLimits(rules: Rules, placement: Placement): void {
  for (const field of Object.keys(PLACEMENT_LISTS) as (keyof typeof PLACEMENT_LISTS)[])
    checkListed(rules, PLACEMENT_LISTS[field], field, placement[field]);
  if (placement.artifact) checkSourceHost(rules, hostOfSource(placement.artifact));
  const gpus = rules.limits.max_gpus_per_instance;
  if (gpus && placement.total_gpus > gpus.value) {
    throw refusal(
      "policy_violation",
      `${placement.total_gpus} GPUs in all are too many`,
      "max_gpus_per_instance",
      gpus,
    );
  }
}

const NO_LAYERS: Layers = { global: {}, tenant: {}, project: {} };

/** Why a plan's own limits would not allow it. */
export function planRefusal(plan: Pick<PlanLimits, "limits">, placement: Placement): ApiError | undefined {
  try {
    checkLimits({ layers: NO_LAYERS, limits: narrowed({}, plan.limits, "plan") }, placement);
    return undefined;
  } catch (error) {
    if (error instanceof ApiError) return error;
    throw error;
  }
}

/** Policy is asked before the plan, so that no plan is advised for what policy would refuse all the same. */
export function checkPlacement(rules: Rules, placement: Placement): void {
  const { layers, plans } = rules;
  if (!plans) return checkLimits(rules, placement);
  checkLimits({ layers, limits: effectiveLimits(layers) }, placement);
  const error = planRefusal(plans.own, placement);
  if (error) throw withPlans(error, { ...plans, others: plans.others.filter((plan) => !planRefusal(plan, placement)) });
}

export function checkNarrows(layers: Layers): void {
  const above = effectiveLimits({ ...layers, project: {} });
  const widening = (key: string, limit: Limit<unknown>) =>
    refusal("policy_widening", `A project can only narrow ${key}`, key, limit);
  for (const key of LIST_KEYS) {
    const limit = above[key];
    if (limit && layers.project[key]?.some((entry) => !covers(limit.value, entry))) throw widening(key, limit);
  }
  for (const key of COUNT_KEYS) {
    const limit = above[key];
    if (limit && (layers.project[key] ?? 0) > limit.value) throw widening(key, limit);
  }
}
