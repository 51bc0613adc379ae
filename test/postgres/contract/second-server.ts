// One server for the settings that the shared one lacks. With Stripe, each of that one's tenants would need a card.
import { ownServer } from "../../support/own-server.js";
import { startStripe } from "../../support/stripe.js";
import { SECRET } from "../../support/webhooks.js";

let started;

export const secondServer = () =>
  (started ??= startStripe().then(({ settings }) =>
    ownServer({
      ...settings,
      APPYARD_STRIPE_WEBHOOK_SECRET: SECRET,
      APPYARD_INVOICING_FROM: "2020-01",
      APPYARD_INVITATION_SIGN_UP: "on",
    }),
  ));
