// It may go to a stranger, so it has no words of the inviter's but names, and no link but its own.
import { databaseNow } from "../../../../db/index.js";
import { letter, moment, quoted, type Sources, unlinked, type Written } from "../letter.js";
import type { Claimed } from "../outbox.js";

const named = (name: string): string => unlinked(quoted(name));

export async function invitation({ db, keyring, url }: Sources, mail: Claimed): Promise<Written> {
  const offer = await db.prisma.invitation.findFirst({
    where: {
      ...{ id: mail.cause_id, accepted_by_user_id: null, revoked_at: null },
      expires_at: { gt: await databaseNow(db.prisma) },
    },
    include: { org: true, project: true, inviter: true },
  });
  if (!offer || !mail.sealed_token) return { skip: "The invitation had ended." };
  const { org, project, inviter, role, expires_at } = offer;
  const name = (project ?? org)?.display_name;
  const place = !org
    ? "the platform's team"
    : `${project ? `the project ${named(project.display_name)} of ` : ""}the org ${named(org.display_name)}`;
  return letter(
    `You are invited to ${name ? named(name) : place}`,
    `${inviter.display_name ? named(inviter.display_name) : "Someone"} has invited you to ${place}, with the role ${role}.`,
    `To see the invitation and accept it, open this link by ${moment(expires_at)}:\n${url}/invitation#${keyring.open(mail.sealed_token, mail.id)}`,
    "The link works once, for whoever has it. If you did not expect this mail, ignore it.",
  );
}
