import { accepted, type Handlers, ok } from "../../../handler.js";
import type { Mailer } from "./mailer.js";
import { getStatus, listMail, retryMail, sendTest } from "./service.js";

export const mailHandlers = (mailer: Mailer) =>
  ({
    getMailStatus: async ({ scope }) => ok(await getStatus(scope, mailer.config)),
    listMail: async ({ scope, query }) => ok(await listMail(scope, query)),
    retryMail: async ({ scope, body }) => accepted(await retryMail(scope, body).finally(() => mailer.endRest())),
    sendTestMail: async ({ scope, body }) => ok(await sendTest(scope, mailer, body.to)),
  }) satisfies Partial<Handlers>;
