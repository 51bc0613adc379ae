// The type of the one map of handlers, derived from the contract. A missing handler, a status that the operation does
// not have, or a body of the wrong shape fails to compile.
import type { Batch } from "./contract/batch.js";
import type { OperationId, operations, OperationTypes, QueryOf } from "./contract/index.js";
import type { Topic } from "./db/index.js";
import type { OrgScope, Origin, ProjectScope, Scope, TenantScope } from "./modules/identity/access/index.js";

type Route<Id extends OperationId> = (typeof operations)[Id];

type ScopeOf<Id extends OperationId> = Route<Id>["action"] extends null
  ? undefined
  : Route<Id>["path"] extends `${string}{project_id}${string}`
    ? ProjectScope
    : Route<Id>["path"] extends `${string}{${"org" | "project"}_id}${string}`
      ? OrgScope
      : Route<Id>["path"] extends `${string}{org_slug}${string}`
        ? TenantScope
        : Scope;

type JsonOf<Message> = Message extends { content: { "application/json": infer Body } } ? Body : undefined;

type BodyOf<Message> = Message extends { content: infer Content }
  ? "application/json" extends keyof Content
    ? JsonOf<Message>
    : "application/pdf" extends keyof Content
      ? BinaryBody
      : TextBody
  : undefined;

export interface Look<T> {
  value: T;
  done: boolean;
  /** When time alone will change the answer. */
  againInMs?: number;
  /** For a topic whose wake-ups are never lost, which spares a look on a timer. */
  lastsUntilWoken?: boolean;
}

/**
 * Looks, and looks again whenever the topic is signalled, until it is done, the seconds are up, the caller leaves or
 * the server stops. It holds no database connection in between, and authorizes the caller again before each look.
 */
export type Wait = <T>(topic: Topic, seconds: number, look: () => Promise<Look<T>>) => Promise<T>;

/** A body that is not JSON. It is sent a piece at a time, as the client takes it. */
export class TextBody {
  constructor(
    readonly contentType: string,
    readonly pieces: AsyncIterable<string> | Iterable<string>,
  ) {}
}

/** A file that is whole in memory. */
export class BinaryBody {
  constructor(
    readonly contentType: string,
    readonly bytes: Buffer,
  ) {}
}

/** A body that has yet to be read. */
export interface RawBody {
  contentType: string;
  /** `ownerOf` is asked only about a body that is larger than any other may be. That counts against the owner's share. */
  read(ownerOf: () => Promise<string>): Promise<Buffer>;
}

export interface HandlerRequest<Id extends OperationId> {
  scope: ScopeOf<Id>;
  path: OperationTypes[Id]["parameters"]["path"];
  query: QueryOf<Id>;
  body: Route<Id>["rawBody"] extends true
    ? RawBody
    : Route<Id>["batch"] extends true
      ? Batch<JsonOf<OperationTypes[Id]["requestBody"]>>
      : Route<Id>["body"] extends null
        ? undefined
        : JsonOf<NonNullable<OperationTypes[Id]["requestBody"]>>;
  header: (name: keyof NonNullable<OperationTypes[Id]["parameters"]["header"]>) => string | undefined;
  wait: Wait;
  /** Counts the request as a wait, for an answer that begins before it waits. It throws at the limit on waits. */
  beginWaiting: () => void;
  /** Whether a long answer should go on: false once the caller has left or the server is stopping. It throws if the caller is no longer allowed. */
  mayGoOn: () => Promise<boolean>;
  /** The request's operation and ids, which a route without a token has in place of a scope. */
  call: Call;
}

export type Call = Omit<Origin, "actor">;

export interface Reply<Status, Body> {
  status: Status;
  body: Body;
  headers?: Record<string, string>;
  /** Runs once the change has committed, and before the answer. It only hastens what a task would do, so its failure is no error. */
  afterCommit?: () => Promise<unknown>;
}

type Responses<Id extends OperationId> = OperationTypes[Id]["responses"];
type ReplyOf<Id extends OperationId> = {
  [Status in keyof Responses<Id> & number]: Reply<Status, BodyOf<Responses<Id>[Status]>>;
}[keyof Responses<Id> & number];

/** Keyed by the operation's id as the contract writes it, so that `list<Level>Memberships` serves every level. */
export type Handlers = {
  [Id in OperationId as Route<Id>["handler"]]: (request: HandlerRequest<Id>) => Promise<ReplyOf<Id>> | ReplyOf<Id>;
};

export const ok = <Body>(body: Body): Reply<200, Body> => ({ status: 200, body });
export const created = <Body>(body: Body): Reply<201, Body> => ({ status: 201, body });
export const accepted = <Body>(body: Body): Reply<202, Body> => ({ status: 202, body });
export const noContent: Reply<204, undefined> = { status: 204, body: undefined };
export const redirect = (Location: string): Reply<302, undefined> => ({
  status: 302,
  body: undefined,
  headers: { Location },
});
