// Keeps a user's name and address in step with their tokens.
import type { Client } from "../../../db/index.js";

export interface Profile {
  display_name: string | null;
  email: string | null;
  /** The `iat` of the token that last changed them. */
  profile_iat: number | null;
}

/** A profile without the fields that the token leaves out. */
export type ClaimedProfile = Partial<Profile> & Pick<Profile, "profile_iat">;

/** An older token that is still in use does not undo what a later one said. */
export async function updateProfile(db: Client, id: string, stored: Profile, profile: ClaimedProfile): Promise<void> {
  const { display_name, email, profile_iat } = { ...stored, ...profile };
  const isLater = stored.profile_iat === null || (profile_iat ?? -Infinity) > stored.profile_iat;
  if (!isLater || (display_name === stored.display_name && email === stored.email)) return;
  const notOvertaken = [{ profile_iat: null }, ...(profile_iat === null ? [] : [{ profile_iat: { lt: profile_iat } }])];
  await db.user.updateMany({ where: { id, disabled_at: null, OR: notOvertaken }, data: profile });
}
