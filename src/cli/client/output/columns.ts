// What a table shows of each of the contract's schemas. Tables are for people, and may change.
import type { InvoiceLine, Operator, Plan } from "appyard/sdk";
import { priceLine } from "./money.js";

/** Columns that are no field. A table names one with a colon before it. */
export const WORKED_OUT: Record<string, ((item: never) => unknown) | undefined> = {
  free_gpus: ({ capacity, used }: Operator) => (capacity ? Math.max(capacity.gpus - used.gpus, 0) : "no limit"),
  service: ({ cordoned, drain }: Operator) => drain ?? (cordoned ? "cordoned" : "open"),
  subject: ({ instance_name, app_name, app_slug }: InvoiceLine) => instance_name ?? app_name ?? app_slug,
  unit_price: ({ unit_price, per }: InvoiceLine) => unit_price && `${unit_price}${per && per > 1 ? ` per ${per}` : ""}`,
  prices: ({ plan }: { plan: Plan }) => plan.prices.map((price) => priceLine(price, plan.currency)).join("; ") || null,
  units: ({ prices }: Plan) => prices.map(({ unit }) => unit),
  target: ({ target }: { target?: string }) => target,
};

/** The fields that line up on the right. */
export const FIGURES = new Set(
  "amount amount_due amount_refunded amount_remaining invoices monthly_fee overdue paid quantity remaining revenue tax written_off".split(
    " ",
  ),
);

const INSTANCE = "id name=display_name app_slug version=app_version status health=health.status";
const SHARED = "name=display_name app_slug version=app_version status health";

const VERSION = "app_slug version backend=runtime_backend status preview created_at";

const INVOICE =
  "reference kind status customer=customer.name period total=amount_due to_pay=amount_remaining currency issued_at due_at";

export const INVOICE_LINE =
  "period project=project_name for=:subject description quantity unit price=:unit_price amount";

export const COLUMNS: Record<string, string> = {
  ApiKey: "id name=display_name prefix created_at expires_at revoked_at locks_out",
  App: "slug name=display_name category publisher status requires_activation has_plans",
  AppArtifact: "id app_slug version=app_version state=lifecycle_state trust=trust_state channels digest",
  AppArtifactPromotion: "app_slug channel artifact=artifact_id promoted_at superseded_at",
  AppGate: "id=promise_id name instance=app_instance_name project=project_name project_id state expires=timeout_at",
  AppInstance: `${INSTANCE} attention=attention.kind url=endpoints.0.url`,
  AppVersion: VERSION,
  PublishedAppVersion: VERSION,
  Attachment: `id=shared_runtime_id ${SHARED} url=endpoints.0.url`,
  AuditEntry:
    "time=occurred_at operation outcome actor=actor_id who=actor_name target=target_id what=target_name correlation_id",
  AuditFilterValues: "value type name",
  Backup: "id instance=instance_name version=app_version cause status bytes=size_bytes created_at expires_at reason",
  BillingHold: "cause org=org_name project=project_name since=created_at reason",
  Budget: "amount currency alerts=alert_at enforce",
  Checkout: "id purpose status expires_at url",
  Credit: "id kind status amount remaining currency expires_at description",
  DrainItem: "id=app_instance_id name=display_name status state method to=:target backup_at reason",
  DurablePromise: "id=promiseId name key=idempotencyKey state created=createdAt expires=timeoutAt",
  Entitlement: "app_slug enabled updated_at overrides=policy_overrides",
  Event: "time=occurred_at type=event_type app=payload.app_slug instance=payload.app_instance_id correlation_id",
  FirstApiKey: "user=membership.user.id role=membership.role token",
  FleetInstance: `${INSTANCE} project=project_name org=org_name attention=attention.kind`,
  FleetOperator: "id name=display_name revoked_at routing",
  FleetUpgrade:
    "id app_slug from=from_versions to=to_version state upgraded=counts.upgraded failed=counts.failed down=counts.down waits_until reason",
  FleetUpgradeInstance:
    "instance=app_instance_id name=display_name project=project_name state batch waits_for rollback reason",
  GroupMembership: "id group role issuer",
  Installation: "app=app_id installed_at activated_at suspended_at",
  InstallationDrift: "kind app_slug project=project_id instance=app_instance_id",
  InstallationSummary: "app=app_id project=project_id installed_at activated_at suspended_at",
  Invitation: "id name=display_name role state expires_at",
  Invoice: INVOICE,
  InvoiceLine: INVOICE_LINE,
  InvoiceSummary: INVOICE,
  LedgerEntry: "id period kind app_slug amount currency instance=app_instance_id reason",
  LogLine: "at member_id source text",
  Member: "id component=component_key index gpus status restarts reason",
  MemberOperation: "id operation component=component_key member=member_id status reason",
  Membership: "user=user.id name=user.display_name email=user.email role expires_at",
  Operation:
    "kind state from=from_release.app_version to=to_release.app_version by=requested_by.name requested_at finished_at reason",
  Operator:
    "id name=display_name state service=:service gpus=capacity.gpus used=used.gpus free=:free_gpus instances=used.instances version hostname",
  Org: "slug name=display_name id archived_at suspension=suspension.reason",
  OffBoarding: "id org=org_name status step created_at",
  PublicApp: "slug name=display_name category publisher",
  Mail: "id kind to org=org_name state created_at reason",
  OutboundDelivery: "event=event_id type=event_type state created_at next_attempt_at",
  PaymentAttempt:
    "id time=created_at org=org_name kind status amount refunded=amount_refunded currency failure=failure.code dispute=dispute_status",
  Plan: "app_slug key name=display_name status monthly_fee currency trial_days prices=:units",
  PlanOffers:
    "key=plan.key name=plan.display_name monthly_fee=plan.monthly_fee currency=plan.currency trial_days current=is_current prices=:prices refusal",
  PlanSubscription:
    "org=org_name project=project_name app_slug plan monthly_fee currency since=plan_started_at trial_ends_at ended_at",
  Project: "slug name=display_name id org=org_id archived_at",
  Rate: "id unit price currency per sku app_slug mode=operating_mode org=org_id from=effective_from until=effective_until replaced_at",
  Rooms: "backend=runtime_backend region sku has_room cause",
  ScheduledUpgrade:
    "id instance=display_name app_slug from=from_version to=to_version waits_for earliest_at postpone_limit",
  ServiceAccount: "id name=display_name revoked_at scopes",
  SharedRuntime: `id ${SHARED} instance=app_instance_id`,
  Refund: "id status amount from_credit currency failure_reason",
  Subscription: "id name=display_name enabled failing=failing_deliveries endpoint=url event_types",
  SubscriptionCharge: "period kind app_slug plan amount currency project=project_id invoice=invoice_id",
  Timeline: "time=occurred_at kind who=audit_entry.actor_name summary",
  UsageRecord: "started_at ended_at app_slug instance=app_instance_id quantity unit",
  UsageSummary: "key name charges usage",
  User: "id name=display_name email issuer subject disabled=disabled_at",
  WebhookDelivery: "time=created_at type=event_type outcome key reason correlation_id",
  WebhookSource: "id name=display_name scheme refused=refusals.0.cause url",
};
