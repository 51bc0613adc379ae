// Plans, and projects' subscriptions to them. A plan's prices never change once it has had a subscriber, a subscription's
// terms never overlap, and an org gets one trial of an app, which it shares with its maker's other orgs.
export { planHandlers } from "./handlers.js";
export { PaymentMethodRequired } from "./payment-method.js";
export { checkIsOnPlan, lockSubject, subscribe, unsubscribe } from "./subscriptions.js";
