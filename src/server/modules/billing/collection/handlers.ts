import { created, type Handlers, noContent, ok } from "../../../handler.js";
import { beginCheckout, readCheckout } from "./checkouts.js";
import { active, type Collector } from "./collector.js";
import { consoleUrl } from "./console-url.js";
import { receiveEvent } from "./events.js";
import { chargeInvoice, resumeIfPaid } from "./invoice-changes.js";
import { removePaymentMethod } from "./payment-methods.js";
import { requestRefund } from "./refunds.js";
import { followAttempt } from "./settle.js";
import { getStatus } from "./status.js";
import { findAttempt, getCollection, listAttempts, viewOf } from "./views.js";

export const collectionHandlers = (collector: Collector) =>
  ({
    getCollection: async ({ scope }) => ok(await getCollection(collector, scope.db.prisma, scope.orgId)),
    getCustomerCollection: async ({ scope }) => ok(await getCollection(collector, scope.db.prisma, scope.orgId)),
    removePaymentMethod: ({ scope }) => removePaymentMethod(scope).then(() => noContent),

    createCheckout: async ({ scope, body, header }) =>
      created(await beginCheckout(active(collector), scope, body, consoleUrl(collector.config, header))),
    getCheckout: async ({ scope, path }) => ok(await readCheckout(collector, scope.orgId, path.checkout_id)),

    "list<Level>PaymentAttempts": async ({ scope, query }) => ok(await listAttempts(scope, query)),
    "get<Level>PaymentAttempt": async ({ scope, path }) =>
      ok(await viewOf(scope.db.prisma, await findAttempt(scope.db.prisma, scope, path.attempt_id))),
    "charge<Level>Invoice": async ({ scope, path }) => {
      const attempt = await chargeInvoice(active(collector), scope, path.invoice_id);
      const follow = () => followAttempt(active(collector), attempt.id);
      const resume = () => resumeIfPaid(collector, scope, attempt.org_id);
      return { ...created(attempt), afterCommit: () => collector.inTurn(attempt.org_id, follow).then(resume) };
    },
    createRefund: async ({ scope, path, body }) => ({
      ...created(await requestRefund(active(collector), scope, path.attempt_id, body)),
      afterCommit: () => followAttempt(active(collector), path.attempt_id),
    }),

    getStripeStatus: async ({ header }) => ok(await getStatus(collector, consoleUrl(collector.config, header))),
    receiveStripeEvent: async ({ header, body }) => {
      await receiveEvent(active(collector), header("Stripe-Signature"), () =>
        body.read(() => Promise.resolve("Stripe")),
      );
      return ok({ received: true });
    },
  }) satisfies Partial<Handlers>;
