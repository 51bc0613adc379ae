// Which events are mailed, as which kind, and to whom.
import { NIL } from "uuid";
import { toStorable } from "../../../../formats/text.js";
import type { Schemas } from "../../../contract/index.js";
import type { MailKind } from "./outbox.js";

type Event = Schemas["Event"];
type Audience = "payer" | "payer and admins" | "admins" | "project";

export interface Failure {
  id: string;
  reason: string | null;
}

export type Notice = {
  eventId: string;
  orgId: string;
  projectId: string | undefined;
  instanceId?: string;
  audience: Audience;
} & ({ kind: "instances_failed"; facts: Failure } | { kind: Exclude<MailKind, "instances_failed">; facts: object });

const MAILED: Partial<Record<Event["event_type"], [MailKind, Audience]>> = {
  "apps.invoice.issued": ["invoice", "payer"],
  "apps.payment.succeeded": ["payment_received", "payer"],
  "apps.payment.refunded": ["payment_refunded", "payer"],
  "apps.payment.refund_failed": ["refund_failed", "payer"],
  "apps.payment.failed": ["payment_failed", "payer and admins"],
  "apps.payment.disputed": ["payment_disputed", "payer and admins"],
  "apps.payment.dispute_won": ["dispute_ended", "payer and admins"],
  "apps.org.suspended": ["org_suspended", "payer and admins"],
  "apps.org.resumed": ["org_resumed", "payer and admins"],
  "apps.budget.threshold_crossed": ["budget_alert", "admins"],
  "apps.billing_hold.placed": ["hold_placed", "admins"],
  "apps.billing_hold.lifted": ["hold_lifted", "admins"],
  "apps.instance.failed": ["instances_failed", "project"],
  "apps.off_boarding.blocked": ["off_boarding_blocked", "admins"],
  "apps.off_boarding.completed": ["off_boarding_completed", "payer and admins"],
  "apps.off_boarding.cancelled": ["off_boarding_cancelled", "admins"],
};

export const MAILED_EVENTS = Object.keys(MAILED) as Event["event_type"][];

const LONGEST_REASON = 1_000;

function noticeOf(event: Event): Notice[] {
  const [kind, audience] = MAILED[event.event_type] ?? [];
  if (!kind || !audience) return [];
  // An off-boarding's own events tell how it ended.
  if (event.event_type === "apps.billing_hold.lifted" && event.payload.cause === "off_boarding") return [];
  const { org_id: orgId, project_id } = event.payload as { org_id: string; project_id: string };
  const about = { eventId: event.event_id, orgId, projectId: project_id === NIL ? undefined : project_id, audience };
  if (kind !== "instances_failed") return [{ ...about, kind, facts: event.payload }];
  const { app_instance_id: id, reason } = event.payload as Schemas["InstanceEvent"]["payload"];
  return [{ ...about, kind, instanceId: id, facts: { id, reason: reason && toStorable(reason, LONGEST_REASON) } }];
}

/** Of the thresholds that a budget crosses at once, only the highest is mailed. */
const isOutdone = (event: Event, events: Event[]): boolean =>
  event.event_type === "apps.budget.threshold_crossed" &&
  events.some(
    ({ event_type, occurred_at, payload }) =>
      event_type === "apps.budget.threshold_crossed" &&
      occurred_at === event.occurred_at &&
      payload.org_id === event.payload.org_id &&
      payload.project_id === event.payload.project_id &&
      (payload.threshold ?? 0) > (event.payload.threshold ?? 0),
  );

export const noticesOf = (events: Event[]): Notice[] =>
  events.filter((event) => !isOutdone(event, events)).flatMap(noticeOf);
