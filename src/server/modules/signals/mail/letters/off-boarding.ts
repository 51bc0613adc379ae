import type { Schemas } from "../../../../contract/index.js";
import { letter, plainReason, type Writer } from "../letter.js";

type Step = Schemas["OffBoardingEvent"]["payload"];

export const offBoardingBlocked: Writer<Step> = async ({ off_boarding_id: id, reason }, { db, org }) =>
  (await db.prisma.offBoarding.count({ where: { id, status: "running" } })) === 0
    ? { skip: "The off-boarding had ended." }
    : letter(
        `${org.name} cannot be closed yet`,
        `The off-boarding of ${org.name} waits for somebody to act. ${plainReason(reason ?? "")}`,
        `See what is in its way:\n${org.url}/off-boarding`,
      );

export const offBoardingCompleted: Writer<Step> = (_, { org }) =>
  letter(
    `${org.name} is closed`,
    `The off-boarding of ${org.name} has ended. Its instances are deleted, and it is archived.`,
    `Its invoices can still be read, and an owner can export its records:\n${org.url}/off-boarding`,
  );

export const offBoardingCancelled: Writer<Step> = (_, { org }) =>
  letter(
    `${org.name} stays open`,
    `The off-boarding of ${org.name} was cancelled. What it had deleted or uninstalled stays so.`,
    `See its projects:\n${org.url}`,
  );
