import { counted } from "../../../../../formats/counted.js";
import type { Digest } from "../digests.js";
import { letter, plain, quoted, type Writer } from "../letter.js";

export const instancesFailed: Writer<Digest> = async ({ listed, unlisted }, { db, url, mail, org }) => {
  // The digest is for the whole org, and its reader may have left one of its projects.
  const isTheirs = { some: { user_id: mail.user_id as string, expires_at: null } };
  const instances = await db.prisma.appInstance.findMany({
    where: {
      id: { in: listed.map(({ id }) => id) },
      OR: [
        { project: { memberships: isTheirs } },
        { org: { memberships: { some: { ...isTheirs.some, project_id: null } } } },
      ],
    },
    select: { id: true, display_name: true, status: true, project: { select: { id: true, display_name: true } } },
    orderBy: [{ project_id: "asc" }, { display_name: "asc" }],
  });
  const [first] = instances;
  if (!first) return { skip: "Its recipient has left the project." };
  const reasons = new Map(listed.map(({ id, reason }) => [id, reason]));
  const what =
    unlisted > 0
      ? `More than ${counted(instances.length, "instance")}`
      : instances.length > 1
        ? counted(instances.length, "instance")
        : `The instance ${quoted(first.display_name)}`;
  return letter(
    `${what} of ${org.name} failed`,
    ...instances.map(({ id, display_name, status, project }) =>
      [
        `${quoted(display_name)} in the project ${quoted(project.display_name)} failed${status === "failed" ? "" : `, and is now ${status}`}.`,
        `The reason was: ${plain(reasons.get(id) ?? "None was given.")}`,
        `${url}/projects/${project.id}/instances/${id}`,
      ].join("\n"),
    ),
    unlisted > 0 && `The console has the rest, ${counted(unlisted, "more failure")}:\n${org.url}`,
  );
};
