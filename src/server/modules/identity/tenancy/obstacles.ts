// What keeps an org or a project from being archived.
import { ApiError } from "../../../contract/api-error.js";
import type { Schemas } from "../../../contract/index.js";
import { type Client, databaseNow, secondsAfter, skip } from "../../../db/index.js";

type Obstacle = Schemas["ArchiveObstacle"];
type Place = { orgId: string; projectId?: string };

const LISTED = 20;
const NAMED_IN_MESSAGE = 3;
const REMOVAL_SECONDS = 600;

const REMEDIES: Record<Obstacle["kind"], [verb: string, noun: string]> = {
  instance: ["delete", "instance"],
  installation: ["uninstall", "app"],
  attachment: ["detach", "shared runtime"],
  backup: ["delete", "backup"],
};

const named = { select: { display_name: true } };
const inProject = { project_id: true, project: named };

const itemOf = (id: string, display_name: string, row: { project_id: string; project: { display_name: string } }) => ({
  id,
  display_name,
  project_id: row.project_id,
  project_name: row.project.display_name,
});

export async function findObstacles(tx: Client, { orgId, projectId }: Place): Promise<Obstacle[]> {
  const here = { org_id: orgId, project_id: projectId ?? skip };
  const live = { ...here, status: { not: "deleted" } };
  const attached = { ...here, detached_at: null };
  const instances = await tx.appInstance.findMany({
    where: live,
    take: LISTED,
    select: { id: true, display_name: true, ...inProject },
  });
  const installations = await tx.installation.findMany({
    where: here,
    take: LISTED,
    select: { app_id: true, app: named, ...inProject },
  });
  const attachments = await tx.attachment.findMany({
    where: attached,
    take: LISTED,
    select: { shared_runtime_id: true, runtime: named, ...inProject },
  });
  // Archiving revokes the key of the operator that is to remove a deleted backup's data, so it is given a while to.
  const lately = { gt: secondsAfter(await databaseNow(tx), -REMOVAL_SECONDS) };
  const OR = [{ deleted_at: null }, { deleted_at: lately, forgotten_at: null }];
  const kept = { instance: here, project_id: projectId ?? skip, status: "succeeded", OR };
  const backups = await tx.appBackup.findMany({
    where: kept,
    take: LISTED,
    select: { id: true, deleted_at: true, instance: { select: { display_name: true, ...inProject } } },
  });
  const obstacles: Obstacle[] = [
    {
      kind: "instance",
      count: instances.length < LISTED ? instances.length : await tx.appInstance.count({ where: live }),
      items: instances.map((row) => itemOf(row.id, row.display_name, row)),
    },
    {
      kind: "installation",
      count: installations.length < LISTED ? installations.length : await tx.installation.count({ where: here }),
      items: installations.map((row) => itemOf(row.app_id, row.app.display_name, row)),
    },
    {
      kind: "attachment",
      count: attachments.length < LISTED ? attachments.length : await tx.attachment.count({ where: attached }),
      items: attachments.map((row) => itemOf(row.shared_runtime_id, row.runtime.display_name, row)),
    },
    {
      kind: "backup",
      count: backups.length < LISTED ? backups.length : await tx.appBackup.count({ where: kept }),
      items: backups.map(({ id, deleted_at, instance }) =>
        itemOf(id, instance.display_name + (deleted_at ? " (being removed)" : ""), instance),
      ),
    },
  ];
  return obstacles.filter(({ count }) => count > 0);
}

function remedyOf({ kind, count, items }: Obstacle): string {
  const [verb, noun] = REMEDIES[kind];
  const names = items.slice(0, NAMED_IN_MESSAGE).map(({ display_name }) => JSON.stringify(display_name));
  const more = count > names.length ? ` and ${count - names.length} more` : "";
  return `${verb} the ${noun}${count > 1 ? "s" : ""} ${names.join(", ")}${more}`;
}

export async function checkEmpty(tx: Client, place: Place): Promise<void> {
  const obstacles = await findObstacles(tx, place);
  if (obstacles.length === 0) return;
  throw new ApiError("not_empty", `It is not empty. First ${obstacles.map(remedyOf).join("; ")}.`, { obstacles });
}
