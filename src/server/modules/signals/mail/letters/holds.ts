// Budgets, and what stops an org's instances or lets them run again.
import { NIL } from "uuid";
import type { Schemas } from "../../../../contract/index.js";
import { letter, moment, money, plainReason, quoted, type Writer } from "../letter.js";

type Hold = Schemas["BillingHoldEvent"]["payload"];
type Context = Parameters<Writer<unknown>>[1];

const STOPPED = "Its instances are stopped, and their data is kept.";
const STARTED = "The instances that it stopped start again, unless something else holds them.";

async function placeOf(id: string, { db, url, org }: Context): Promise<{ name: string; url: string }> {
  if (id === NIL) return org;
  const { display_name } = await db.prisma.project.findUniqueOrThrow({ where: { id } });
  return { name: `${quoted(display_name)} of ${org.name}`, url: `${url}/projects/${id}` };
}

/** A mail that had to wait may arrive after the one that tells of the hold's end. */
const hasEnded = async ({ hold_id }: Hold, { db }: Context): Promise<string | false> =>
  (await db.prisma.billingHold.count({ where: { id: hold_id, lifted_at: null } })) === 0 && "This has since ended.";

export const budgetAlert: Writer<Schemas["BudgetEvent"]["payload"]> = async (budget, context) => {
  const { name, url } = await placeOf(budget.project_id, context);
  return letter(
    `${name} has reached ${budget.threshold}% of its budget`,
    `${name} has spent at least ${budget.threshold}% of its budget of ${money(budget.amount, budget.currency)} for ${budget.period}.`,
    budget.enforce ? "At 100% its instances stop, and their data is kept." : "The budget stops nothing.",
    `See its spending, or change the budget:\n${url}/billing`,
  );
};

export const holdPlaced: Writer<Hold> = async (hold, context) => {
  const { name, url } = await placeOf(hold.project_id, context);
  if (hold.cause === "off_boarding")
    return letter(
      `${name} is being closed`,
      `The off-boarding of ${name} began on ${moment(hold.at)}. Its instances are being deleted, with their data.`,
      await hasEnded(hold, context),
      `See how far it is:\n${url}/off-boarding`,
    );
  return letter(
    `The instances of ${name} are stopped`,
    `${name} was put on hold on ${moment(hold.at)}. ${plainReason(hold.reason)}`,
    (await hasEnded(hold, context)) || STOPPED,
    `See its spending and its limits:\n${url}/billing`,
  );
};

export const holdLifted: Writer<Hold> = async (hold, context) => {
  const { name, url } = await placeOf(hold.project_id, context);
  return letter(
    `A hold on ${name} has ended`,
    `A hold on ${name} ended on ${moment(hold.at)}. Its reason was: ${plainReason(hold.reason)}`,
    STARTED,
    `See its spending and its limits:\n${url}/billing`,
  );
};

export const orgSuspended: Writer<Hold> = async (hold, context) => {
  const { name, url } = context.org;
  return letter(
    `${name} is suspended`,
    `${name} was suspended on ${moment(hold.at)}. The reason is: ${plainReason(hold.reason)}`,
    (await hasEnded(hold, context)) || STOPPED,
    `${hold.cause === "unpaid" ? "Pay, and the suspension ends by itself" : "Its bills can still be read and paid"}:\n${url}/billing`,
  );
};

export const orgResumed: Writer<Hold> = ({ at }, { org }) =>
  letter(
    `The suspension of ${org.name} has ended`,
    `The suspension of ${org.name} ended on ${moment(at)}. ${STARTED}`,
    `See its projects:\n${org.url}`,
  );
