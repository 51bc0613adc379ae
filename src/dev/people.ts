// Signs the demo's users in.
import { Appyard, AppyardError } from "appyard/sdk";
import type { MockCentral } from "../mock-central/index.js";
import { bootstrapAdmin, type Database } from "../server/index.js";
import { DEMO_USERS } from "./demo-users.js";

export interface Person {
  id: string;
  token: string;
  client: Appyard;
}
export type People = Record<(typeof DEMO_USERS)[number], Person>;

/** One who has been disabled or erased stays so, and a new user takes their name. */
async function signIn(url: string, central: MockCentral, name: string, successor = 0): Promise<Person> {
  const sub = successor === 0 ? name : `${name}-${successor}`;
  const token = await central.issueToken({
    sub,
    name: `Demo ${name}`,
    email: `${sub}@example.com`,
    email_verified: true,
  });
  const client = new Appyard({ url, token });
  try {
    const { user } = await client.me();
    if (!user) throw new Error(`The token of ${name} is not a user's.`);
    return { id: user.id, token, client };
  } catch (error) {
    if (error instanceof AppyardError && error.code === "user_disabled")
      return signIn(url, central, name, successor + 1);
    throw error;
  }
}

/** The first admin comes about as in production. Its key is used for one grant, and revoked. */
async function ensureSuperadmin(url: string, db: Database, person: Person): Promise<void> {
  const role = "platform_superadmin";
  if ((await person.client.me()).roles.some((grant) => grant.role === role)) return;
  const { user, key } = await bootstrapAdmin(db, { name: "Bootstrap", recover: true });
  await new Appyard({ url, token: key.token }).admin.memberships.put(person.id, { role });
  await person.client.admin.memberships.delete(user.id);
  await person.client.admin.users.revokeKey(user.id, key.id);
}

export async function signInPeople(url: string, db: Database, central: MockCentral): Promise<People> {
  const entries = await Promise.all(DEMO_USERS.map(async (name) => [name, await signIn(url, central, name)]));
  const people = Object.fromEntries(entries) as People;
  await ensureSuperadmin(url, db, people.platform_superadmin);
  return people;
}
