import { NIL } from "uuid";
import { ApiError, invalidField } from "../../../contract/api-error.js";
import type { Schemas } from "../../../contract/index.js";
import type { Session } from "../../../db/index.js";
import { savePolicy } from "../../catalog/policy/index.js";
import { type OrgScope, type Scope, userDisabled } from "../../identity/access/index.js";
import { lockUser } from "../../identity/accounts/index.js";
import type { SignUpSetting } from "../../identity/sign-in/index.js";
import { insertOrg, insertProject } from "../../identity/tenancy/index.js";
import { recordAudit } from "../../signals/audit/index.js";
import { recordEvent } from "../../signals/events/index.js";
import { requestSpendingCheck } from "../holds/index.js";
import { checkAdmitted, checkStanding } from "./eligibility.js";
import { readOffer } from "./offer.js";
import type { StarterLimit } from "./terms.js";

const FIRST_PROJECT = { slug: "main", display_name: "Main" };

function chooseLimit(limits: StarterLimit[], currency: string | undefined): StarterLimit | undefined {
  const chosen = currency === undefined ? limits[0] : limits.find((limit) => limit.currency === currency);
  if (chosen || currency === undefined) return chosen;
  const offered = limits.map((limit) => limit.currency).join(", ");
  throw invalidField(
    "currency",
    offered ? `must be one of ${offered}` : "must be left out, since a new org gets no limit",
  );
}

async function openAccount(tx: Session, scope: OrgScope, { currency, amount }: StarterLimit): Promise<void> {
  const details = { currency, spending_limit: amount };
  await tx.prisma.billingAccount.create({ data: { org_id: scope.orgId, ...details } });
  await recordAudit(tx.prisma, scope, { type: "billing_account", id: scope.orgId, details });
  await requestSpendingCheck(tx, scope.orgId);
}

export function signUp(
  scope: Scope,
  setting: SignUpSetting,
  { currency, project: first = FIRST_PROJECT, ...names }: Schemas["SignUpRequest"],
): Promise<Schemas["SignedUpOrg"]> {
  checkAdmitted(setting, scope);
  const user_id = scope.actor.id;
  return scope.db.transaction(async (tx) => {
    const { prisma } = tx;
    if ((await lockUser(prisma, user_id)).disabled_at) throw userDisabled();
    const offer = await readOffer(prisma);
    await checkStanding(prisma, user_id, offer.max_orgs_per_person);
    const limit = chooseLimit(offer.spending_limits, currency);

    const org = await insertOrg(prisma, scope, { ...names, signed_up_by_user_id: user_id }, user_id);
    const inOrg = { ...scope, orgId: org.id };
    const project = await insertProject(prisma, inOrg, first);
    await savePolicy(prisma, inOrg, offer.policy);
    if (limit) await openAccount(tx, inOrg, limit);
    const payload = { org_id: org.id, project_id: NIL, first_project_id: project.id, user_id };
    await recordEvent(tx, scope, { event_type: "apps.org.signed_up", payload });
    return { ...org, project };
  });
}

export async function getEligibility(scope: Scope, setting: SignUpSetting): Promise<Schemas["SignUpEligibility"]> {
  try {
    checkAdmitted(setting, scope);
    const { max_orgs_per_person, spending_limits } = await readOffer(scope.db.prisma);
    await checkStanding(scope.db.prisma, scope.actor.id, max_orgs_per_person);
    return { refusal: null, spending_limits };
  } catch (error) {
    if (!(error instanceof ApiError) || error.status >= 500) throw error;
    return { refusal: { code: error.code, message: error.message }, spending_limits: [] };
  }
}
