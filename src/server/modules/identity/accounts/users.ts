import { ApiError, found, invalidField } from "../../../contract/api-error.js";
import type { QueryOf, Schemas } from "../../../contract/index.js";
import {
  type Client,
  firstRow,
  hasWords,
  isoOrNull,
  isUniqueViolation,
  newestFirst,
  type Page,
  type Rows,
  sql,
  toDatedPage,
} from "../../../db/index.js";
import type { Origin, Scope } from "../access/index.js";
import { recordAudit } from "../../signals/audit/index.js";
import { enforceUserKeyCap } from "../../catalog/policy/index.js";
import { issueKey } from "./keys.js";

export const userView = ({ profile_iat, disabled_subject, ...user }: Rows.User): Schemas["User"] => ({
  ...user,
  subject: user.disabled_at ? disabled_subject : user.subject,
  disabled_at: isoOrNull(user.disabled_at),
  erased_at: isoOrNull(user.erased_at),
  created_at: user.created_at.toISOString(),
});

export async function getUser(db: Client, id: string): Promise<Schemas["User"]> {
  return userView(
    found(await db.user.findUnique({ where: { id } }), `user ${id}. A user's id is in their GET /api/v1/me`),
  );
}

/** Until the transaction ends, nobody disables or erases the user, or gives them a role or a key. */
export async function lockUser(tx: Client, id: string): Promise<Schemas["User"]> {
  await tx.$executeRaw`SELECT FROM users WHERE id = ${id}::uuid FOR UPDATE`;
  return getUser(tx, id);
}

export const usersWithWords = (search: string | undefined) =>
  hasWords<Rows.Prisma.UserWhereInput>(search, (word) => [
    { display_name: word },
    { email: word },
    { subject: word, disabled_at: null },
    { disabled_subject: word },
  ]);

export async function listUsers(scope: Scope, query: QueryOf<"listUsers">): Promise<Page<Schemas["User"]>> {
  const { email, search, subject } = query;
  // Prisma makes this a LIKE pattern.
  const anyCase = { equals: email?.replace(/[\\%_]/g, "\\$&") ?? "", mode: "insensitive" as const };
  const filters = {
    AND: [usersWithWords(search), subject === undefined ? {} : { OR: [{ subject }, { disabled_subject: subject }] }],
    ...(email !== undefined && { email: anyCase }),
  };
  return toDatedPage(await scope.db.prisma.user.findMany(newestFirst(query, filters)), query, userView);
}

export async function insertUser(
  tx: Client,
  origin: Origin,
  body: Schemas["UserCreate"] & { id?: string },
): Promise<Schemas["User"]> {
  if (body.issuer && !body.subject) throw invalidField("subject", "is required with issuer");
  if (body.subject && !body.issuer) throw invalidField("issuer", "is required with subject");
  const taken = new ApiError("already_exists", "That issuer and subject are a user already.", { field: "subject" });
  const disabled = sql`SELECT id FROM users WHERE issuer = ${body.issuer ?? null} AND subject = subject_digest(${body.subject ?? null})`;
  if (await firstRow(tx, disabled)) throw taken;
  const user = await tx.user.create({ data: { ...body, subject_claim: null } }).catch((error: unknown) => {
    throw isUniqueViolation(error) ? taken : error;
  });
  await recordAudit(tx, origin, { type: "user", id: user.id, details: { issuer: user.issuer, subject: user.subject } });
  return userView(user);
}

export const createUser = (scope: Scope, body: Schemas["UserCreate"]): Promise<Schemas["User"]> =>
  scope.db.transaction(({ prisma }) => insertUser(prisma, scope, body));

export function createUserKey(
  scope: Scope,
  userId: string,
  body: Schemas["ApiKeyCreate"],
): Promise<Schemas["IssuedApiKey"]> {
  return scope.db.transaction(async ({ prisma: tx }) => {
    const { issuer, disabled_at } = await lockUser(tx, userId);
    if (disabled_at) throw new ApiError("invalid_state", "A disabled user gets no key.", { status: "disabled" });
    if (issuer !== null) {
      const message = "A user of an identity provider signs in there. For a script, create a service account.";
      throw new ApiError("invalid_state", message);
    }
    const key = await issueKey(tx, scope, { user_id: userId }, body);
    await enforceUserKeyCap(tx, userId);
    return key;
  });
}
