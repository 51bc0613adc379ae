// One case for each operation of the contract, keyed by its id. Most are a line:
//
//   updateProject: { role: "project_admin", body: { display_name: "New" } },
//
// role       The weakest role that is allowed, or "no_role" for any user. Left out, no user is allowed.
// scopes     The scopes that each allow a service account, or "any". Left out, none does.
// public     The route takes no credential.
// guardedBy  Names the credential of a route that takes no bearer token. `prepare` then gives a request that carries
//            it, and `refusals`.
// body       The request's body, when it is always the same.
// prepare    `(world) => request`. It arranges what the request needs, and runs once for each allowed caller.
// stranger   What another tenant's owner gets, when the path does not tell: a status, "nothing of ours",
//            or "anyone with the token" for a secret in the body that works once.
// server     `() => Promise<server>`, for a route that needs settings which the shared server lacks. Its worlds are there.
// ownTenant  The request ruins the tenant for other cases.
// unaudited  Why this mutation leaves no audit entry.
//
// The request from `prepare` may have:
//
// params     Path parameters. `org_id` and `project_id` are filled in; another name for them is given here.
// body, query, headers
// server     Where it is sent, when the shared one has not the settings. Only for a route with no token.
// caller     Who sends it, when it must be one particular user, or a fleet operator.
// ours       With "nothing of ours": an id that the allowed caller sees, and the stranger must not.
// begunUnder The correlation id of the request that began the operation, under which an operator's work is audited.
// auditedAs  The user whom the entry names, when that is not the caller, or a function from the answer to them.
// refusals   With `guardedBy`: `{ "a wrong nonce": { status: 401, ...what to change in the request } }`.
//
// A list of cases under one id walks the operation once for each.
import { readdirSync } from "node:fs";

/** Pairs of an operation's id and its case or cases, from every other file in this folder. */
export const entries = [];

// One at a time, since jest cannot link modules that share an import at once.
for (const file of readdirSync("test/postgres/contract/cases"))
  if (file !== "index.ts") entries.push(...Object.entries((await import(`./${file}`)).cases));
