// Who did what to which thing, as the cells of the audit log and of a trail.
import type { AuditEntry } from "appyard/sdk";
import { usePlace } from "../../state/place.js";
import { words } from "../../ui/format.js";
import { Status } from "../../ui/status.js";
import { Link, TwoLines } from "../../ui/values.js";
import { ThingLink, usePlaceName } from "./links.js";
import { money } from "./quantities.js";

/** As much of an id as tables show, and as a search needs. */
export const SHORT = 8;

export const actionName = (operation: string): string => words(operation).replace(/^Put /, "Set ");

const KINDS: Partial<Record<string, string>> = {
  app_instance: "Instance",
  app_artifact: "Artifact",
  api_key: "API key",
  operator: "Host",
  plan_subscription: "The plan for",
  system: "Appyard",
};

export const kindName = (type: string): string => KINDS[type] ?? words(type);

/** What stands for a thing that has no name, or none that the reader may know. */
export function nameless(type: string, id: string): string {
  if (type === "seller") return "The seller";
  // These are known by slugs, and not by UUIDs.
  return `${kindName(type)} ${type === "plan" || type === "plan_subscription" ? id : id.slice(0, SHORT)}`;
}

/** A link to all that they did. */
export function Actor({ of }: { of: { actor_type: string; actor_id: string | null; actor_name: string | null } }) {
  const { actor_type, actor_id, actor_name } = of;
  const { root } = usePlace();
  if (!actor_id) return <>{kindName(actor_type)}</>;
  return (
    <TwoLines under={actor_name && actor_type !== "user" && kindName(actor_type)}>
      <Link to={`${root}/audit?actor_id=${actor_id}`}>{actor_name ?? nameless(actor_type, actor_id)}</Link>
    </TwoLines>
  );
}

export function Target({ of }: { of: AuditEntry }) {
  const { target_type: type, target_id: id, target_name: name, target_deleted, org_id, project_id } = of;
  const place = usePlaceName()({
    org_name: type === "org" ? null : of.org_name,
    project_name: type === "project" ? null : of.project_name,
  });
  // A refusal's target is the request's path, which Details has.
  if (type === "route") return <TwoLines under={name && place}>{name ?? place}</TwoLines>;
  const title = name ?? (id === "global" ? "The global policy" : nameless(type, id));
  const kind = name && kindName(type) + (target_deleted ? ", deleted" : "");
  const { amount, currency } = of.details;
  const sum = typeof amount === "string" && typeof currency === "string" && money({ amount, currency });
  const hasPage = !target_deleted || type === "app_instance";
  return (
    <TwoLines under={[kind, sum, place].filter(Boolean).join(" · ")}>
      {hasPage ? <ThingLink of={{ type, id, org_id, project_id }}>{title}</ThingLink> : title}
    </TwoLines>
  );
}

export const Outcome = ({ of: { outcome, details } }: { of: AuditEntry }) => (
  <Status of={outcome} why={outcome === "refused" ? words(String(details.code)) : null} />
);
