import { notFound } from "../../../contract/api-error.js";
import type { Database } from "../../../db/index.js";
import { created, type Handlers, ok } from "../../../handler.js";
import { checkAdmitted } from "./eligibility.js";
import { createPublicCatalog } from "./public-catalog.js";
import { getEligibility, signUp } from "./sign-up.js";
import { getStatus, type SignUpConfig } from "./status.js";
import { getTerms, putTerms } from "./terms.js";

export function signUpHandlers(db: Database, config: SignUpConfig) {
  const listApps = createPublicCatalog(db.prisma);
  return {
    listPublicApps: async ({ query }) => {
      if (config.signUp.mode !== "open") throw notFound("public catalog on this server, since sign-up is not open");
      return ok(await listApps(query));
    },
    listSignUpApps: async ({ scope, query }) => {
      checkAdmitted(config.signUp, scope);
      return ok(await listApps(query));
    },
    getSignUpEligibility: async ({ scope }) => ok(await getEligibility(scope, config.signUp)),
    signUp: async ({ scope, body }) => created(await signUp(scope, config.signUp, body)),

    getSignUpStatus: async ({ scope }) => ok(await getStatus(scope.db.prisma, config)),
    getSignUpTerms: async ({ scope }) => ok(await getTerms(scope.db.prisma)),
    putSignUpTerms: async ({ scope, body }) => ok(await putTerms(scope, body)),
  } satisfies Partial<Handlers>;
}
