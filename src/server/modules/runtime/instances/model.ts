import type { Schemas } from "../../../contract/index.js";
import type { Rows } from "../../../db/index.js";
import type { ChosenArtifact } from "../../catalog/artifacts/index.js";
import type { BillingRefusal } from "./billing.js";
import type { Hold } from "./holds.js";

export type Status = Schemas["AppInstanceStatus"];
export type OperationKind = Schemas["OperationKind"];
export type AttentionKind = NonNullable<Schemas["InstanceAttention"]>["kind"];
export type StopCause = NonNullable<Schemas["AppInstance"]["stop_cause"]>;

/** The columns that an upgrade changes, but for the sealed config, and the version's name. */
export interface Release extends Omit<NonNullable<Schemas["Release"]>, "links"> {
  app_version_id: string;
  release_id: string;
  defaulted_config: string[];
  /** Null with none. A release that 0.1.0 stored lacks the field. */
  links?: Links | null;
}

export interface Link {
  app_instance_id: string;
  /** Set if the project has the instance through an attachment. */
  shared_runtime_id: string | null;
  app_slug: string;
  versions: string | null;
}
export type Links = Record<string, Link>;

/** A linked instance, as its user last saw it. The last two are from when it last ran with no change under way. */
export interface Sighting extends Pick<Schemas["Link"], "display_name" | "state"> {
  endpoints?: Schemas["Endpoints"];
  credentials_revision?: number | null;
}
/** By the id of the shared runtime, or else of the instance. */
export type Sightings = Record<string, Sighting>;

export interface LinkWatch {
  /** The instances and shared runtimes that its own release and its next one use. Users are found by these. */
  ids: string[];
  seen: Sightings;
  /** The releases whose workloads may have been given values that have changed since. */
  outdated: string[];
  /** Whether a relink has begun since the last such change. */
  is_tried: boolean;
}

/** A member as it is stored. `status` is what its operator last said. */
export interface Member extends Omit<Schemas["Member"], "status" | "restarts"> {
  status: Schemas["MemberReports"][number]["status"];
  /** Left out while there have been none. */
  restarts?: number;
}

/** What the history keeps of an operation, beside its columns. Much is missing from one that 0.1.0 began. */
export interface OperationRecord extends Partial<
  Pick<Schemas["Operation"], "cause" | "from_release" | "to_release" | "requested_at" | "finished_at">
> {
  id: string;
  requested_by?: { type: string; id: string | null };
  /** The instance's revision when the operation began. */
  revision: number;
  /** The kind that the API shows, where the operator is given another: a rollback that is carried out as a restore. */
  requested_kind?: OperationKind;
  /** When billed time ended, for a stop or a delete of an instance that ran. */
  billed_until?: string;
  /** For the kind `action`, its name in the manifest. */
  action?: string;
  /** Without the parts that `hidden_input` points to. With any, the instance has the whole in `sealed_input`. */
  input?: Schemas["JsonObject"];
  hidden_input?: string[];
  /** How long it may wait for GPUs, if its request said. */
  queue_seconds?: number;
  /** What its operator reported as it ended. */
  result?: Schemas["JsonObject"];
}

/** A rotation that has not finished. */
export interface Rotation {
  names: string[];
  /** Which values `sealed_rotation` has. The instance's own credentials are the others. */
  holds: "new" | "old";
}

export interface BackupState {
  /** The backup that the operation under way has yet to take. */
  take?: { id: string; cause: Schemas["BackupCause"]; is_running: boolean };
  /** The backup whose data it must be given before it next runs: a clone's, or what an unfinished restore replaced. */
  load?: string;
}

/** What an operator other than the instance's own has of it, or keeps room for. */
export interface Copy {
  /** It changes with the state, so that a late report of a clean-up cannot be taken for a later one's. */
  id: string;
  operator_id: string;
  account_id: string;
  /** What it holds of that operator's capacity. */
  gpus: number;
  /** One that is `held` is the other end of the move under way. */
  state: "held" | Schemas["Leftover"]["state"];
}

/** One end of a move. */
export interface Site extends Pick<Copy, "operator_id" | "account_id"> {
  features: Schemas["OperatorFeature"][] | null;
}

export interface Move {
  /**
   * `out` stops it and backs it up at its source. `in` loads that at its target, and `back` stops it there after a failure.
   * `beside` starts it at its target while its source runs on.
   */
  step: "out" | "in" | "back" | "beside";
  from: Site;
  to: Site;
  /** The operation that carries the step out. Any other has overtaken it. */
  operation_id: string;
  /** With `beside`, the release that the instance has once it has arrived. */
  release_id?: string;
  backup_id?: string;
  /** The instance's `claims` when its target was given it. While it has no more, nothing runs there. */
  claims?: number;
  failure?: string;
}

export interface Relocation {
  move?: Move;
  copies: Copy[];
  /** Of its last move, if that failed. */
  failure?: { reason: string; at: string };
}

export type NoChange = {
  next_release: null;
  sealed_next_config: null;
  next_members: null;
  member_operation_id: null;
  reserved_gpus: 0;
};
type MemberChange = Pick<NoChange, "next_release" | "sealed_next_config"> & { member_operation_id: string };
type ReleaseChange = { next_release: Release; sealed_next_config: string | null; member_operation_id: null };
type Reserved = { next_members: Member[]; reserved_gpus: number };

/** Kinds that replace a running instance's workloads, by giving the release that it has a new id. */
export type RedeployKind = "relink" | "restart" | "rotate" | "move";

/** Kinds that take a running instance to another release or other members. It keeps its own until they succeed. */
type Change =
  | ({ operation_kind: "upgrade" | "rollback" | RedeployKind } & ReleaseChange & Reserved)
  | ({ operation_kind: "member" } & MemberChange & Reserved);
export type PlainKind = Exclude<OperationKind, Change["operation_kind"]>;

type Queued = { operation_state: "pending"; lease_id: null; work_due_at: Date };
type Claimed = { operation_state: "in_progress"; lease_id: string; work_due_at: Date };
type NoWork = { lease_id: null; work_due_at: null } & NoChange;

/** The combinations that the operation's columns can be in. No other compiles. */
type Phase =
  | ({ operation_state: "succeeded" | "failed"; operation_kind: OperationKind } & NoWork)
  | ({ operation_state: "waiting"; operation_kind: PlainKind } & NoWork)
  | ((Queued | Claimed) & (Change | ({ operation_kind: PlainKind } & NoChange)));

type NarrowedColumns = Pick<
  Schemas["AppInstance"],
  | "status"
  | "operating_mode"
  | "control_plane_scope"
  | "tenant_boundary_mode"
  | "config"
  | "runtime_state"
  | "labels"
  | "stop_cause"
  | "gates"
  | "hidden_config"
  | "endpoints"
  | "credential_names"
  | "artifact"
> & {
  defaulted_config: string[];
  features: Schemas["OperatorFeature"][] | null;
  required_features: Schemas["OperatorFeature"][] | null;
  rotation: Rotation | null;
  /** `is_default` marks one that came from the manifest. */
  backup_policy: (Schemas["BackupPolicy"] & { is_default?: true }) | null;
  backup_state: BackupState | null;
  relocation: Relocation | null;
  links: Links | null;
  link_watch: LinkWatch | null;
  members: Member[];
  previous_release: Release | null;
  operation_record: OperationRecord | null;
  health_status: Schemas["HealthStatus"];
};

/** What the catalog says of an instance's app and version. */
export interface CatalogFacts {
  app_slug: string;
  app_status: Schemas["CatalogStatus"];
  app_version: string;
  version_status: Schemas["CatalogStatus"];
  runtime_backend: Schemas["RuntimeBackend"];
  deadline_seconds: number;
  needs: Schemas["Needs"];
}

/** All of an instance but its phase. */
export interface InstanceFields
  extends
    Omit<Rows.AppInstance, keyof NarrowedColumns | keyof Phase>,
    NarrowedColumns,
    CatalogFacts,
    Pick<ChosenArtifact, "artifact_standing"> {
  /** The database's time when the row was read. */
  now: Date;
  attention_kind: AttentionKind | null;
  /** What its installation has against it. It is read only for one that is stopped or has failed. */
  billing_refusal: BillingRefusal | null;
  /** The gravest hold on its project, which is read for the same instances. */
  hold: Hold | null;
  previous_version_status: Schemas["CatalogStatus"] | null;
  /** Where it stands while it waits for GPUs. It is worked out only for a read. */
  standing?: Pick<NonNullable<Schemas["Queue"]>, "position" | "cause">;
  /** What its manifest declares. It is read only for one that has features. */
  declares: { rotate: boolean; actions: boolean } | null;
}

/** A row of app_instances, with what the catalog says of it. */
export type Instance = InstanceFields & Phase;
export type LeasedInstance = Extract<Instance, Claimed>;

/** One revision of an instance, which commits with this event and one audit entry. */
export interface Transition {
  next: Instance;
  event: Schemas["InstanceEventType"];
}
