// What the platform has said that a new org gets.
import { formatAmount } from "../../../../formats/money.js";
import { invalidField } from "../../../contract/api-error.js";
import { checkPrecondition } from "../../../contract/etags.js";
import type { Schemas } from "../../../contract/index.js";
import { checkCurrency, minorUnitsOf } from "../../../contract/money.js";
import { advisoryLock, type Client } from "../../../db/index.js";
import type { Scope } from "../../identity/access/index.js";
import { recordAudit } from "../../signals/audit/index.js";

type Terms = Schemas["SignUpTerms"];
export type StarterLimit = Schemas["StarterLimit"];

const UNSET: Terms = { policy: {}, spending_limits: null, max_orgs_per_person: 3 };

export const getTerms = async (db: Client): Promise<Terms> =>
  ((await db.signUpTerms.findFirst())?.terms as Terms | undefined) ?? UNSET;

function checkedLimit({ currency, amount }: StarterLimit, at: number, all: StarterLimit[]): StarterLimit {
  const field = `spending_limits[${at}]`;
  checkCurrency(`${field}.currency`, currency);
  if (all.findIndex((each) => each.currency === currency) < at)
    throw invalidField(`${field}.currency`, "has a limit already");
  return { currency, amount: formatAmount(minorUnitsOf(`${field}.amount`, amount, currency), currency) };
}

export function putTerms(scope: Scope, request: Schemas["SignUpTermsPut"]): Promise<Terms> {
  const terms = { ...UNSET, ...request, spending_limits: request.spending_limits?.map(checkedLimit) ?? null };
  return scope.db.transaction(async ({ prisma: tx }) => {
    await advisoryLock(tx, "sign-up terms");
    checkPrecondition(scope, "SignUpTerms", await getTerms(tx));
    await tx.signUpTerms.upsert({ where: { singleton: true }, create: { terms }, update: { terms } });
    await recordAudit(tx, scope, { type: "sign_up_terms", id: "terms", details: terms });
    return terms;
  });
}
