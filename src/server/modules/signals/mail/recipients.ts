// Who is mailed. A role that comes from a group or from central is known only from a token, so it brings no mail.
import type { Client } from "../../../db/index.js";
import type { Role } from "../../identity/access/index.js";
import type { Notice } from "./notices.js";
import { isAddress } from "./settings.js";

export interface Recipient {
  address: string;
  /** Null for the billing account's address. */
  user_id: string | null;
}

interface Member extends Recipient {
  project_id: string | null;
  role: Role;
}

const MOST_RECIPIENTS = 50;
const IN_CHARGE: Role[] = ["tenant_owner", "tenant_admin", "project_owner", "project_admin"];

/** A role that expires is from breaking glass, so its holder is not one of the tenant's people. */
const STANDING = { expires_at: null, user: { disabled_at: null, email: { not: null } } };

const firstFilled = (...lists: Recipient[][]): Recipient[] => lists.find((list) => list.length > 0) ?? [];

function choose(notice: Notice, members: Member[], billing: Recipient[], requesterId?: string | null): Recipient[] {
  const inCharge = members.filter(({ role }) => IN_CHARGE.includes(role));
  const orgAdmins = inCharge.filter(({ project_id }) => project_id === null);
  const projectAdmins = inCharge.filter(({ project_id }) => project_id === notice.projectId);
  switch (notice.audience) {
    case "payer":
      return firstFilled(
        billing,
        orgAdmins.filter(({ role }) => role === "tenant_owner"),
        orgAdmins,
      );
    case "payer and admins":
      return [...billing, ...orgAdmins];
    case "admins":
      return [...orgAdmins, ...projectAdmins];
    case "project":
      return [
        ...members.filter(
          ({ user_id, project_id }) => user_id === requesterId && [null, notice.projectId].includes(project_id),
        ),
        ...firstFilled(projectAdmins, orgAdmins),
      ];
  }
}

/** Reads the people of all of these at once, and returns the function that gives each notice's. */
export async function readRecipients(db: Client, notices: Notice[]): Promise<(notice: Notice) => Recipient[]> {
  const among = (ids: (string | null | undefined)[]) => ({ in: [...new Set(ids.flatMap((id) => id ?? []))] });
  const org_id = among(notices.map(({ orgId }) => orgId));
  const instances = await db.appInstance.findMany({
    where: { id: among(notices.map(({ instanceId }) => instanceId)) },
    select: { id: true, requested_by_user_id: true },
  });
  const requesters = new Map(instances.map(({ id, requested_by_user_id }) => [id, requested_by_user_id]));
  const memberships = await db.membership.findMany({
    where: {
      ...{ ...STANDING, org_id },
      AND: [
        { OR: [{ project_id: null }, { project_id: among(notices.map(({ projectId }) => projectId)) }] },
        { OR: [{ role: { in: IN_CHARGE } }, { user_id: among([...requesters.values()]) }] },
      ],
    },
    include: { user: { select: { email: true } } },
    orderBy: [{ created_at: "asc" }, { id: "asc" }],
  });
  const members = new Map<string | null, Member[]>();
  for (const { org_id, project_id, user_id, role, user } of memberships) {
    const address = user.email ?? "";
    if (!members.has(org_id)) members.set(org_id, []);
    if (isAddress(address)) members.get(org_id)?.push({ address, user_id, project_id, role: role as Role });
  }
  const accounts = await db.billingAccount.findMany({ where: { org_id }, select: { org_id: true, email: true } });
  const billing = new Map(accounts.map(({ org_id, email }) => [org_id, email]));

  return (notice) => {
    const address = billing.get(notice.orgId);
    const payer = address && isAddress(address) ? [{ address, user_id: null }] : [];
    const chosen = choose(notice, members.get(notice.orgId) ?? [], payer, requesters.get(notice.instanceId ?? ""));
    const byAddress = new Map(chosen.map(({ address, user_id }) => [address.toLowerCase(), { address, user_id }]));
    return [...byAddress.values()].slice(0, MOST_RECIPIENTS);
  };
}

export async function readPlatformTeam(db: Client): Promise<Recipient[]> {
  const team = await db.membership.findMany({
    where: { ...STANDING, org_id: null },
    include: { user: { select: { email: true } } },
    orderBy: [{ created_at: "asc" }, { id: "asc" }],
    take: MOST_RECIPIENTS,
  });
  return team
    .map(({ user_id, user }) => ({ address: user.email ?? "", user_id }))
    .filter(({ address }) => isAddress(address));
}

/** Mail may wait for days, and someone who has left meanwhile must not get it. */
export async function isStillMember(db: Client, org_id: string | null, user_id: string): Promise<boolean> {
  return (await db.membership.count({ where: { ...STANDING, org_id, user_id } })) > 0;
}
