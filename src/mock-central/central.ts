// Puts mock central together. The same handlers intercept requests in a test and answer them on a real port.
import { http, HttpResponse, type RequestHandler } from "msw";
import type { Central } from "../central/protocol.js";
import { actionHandler, type Scenario } from "./actions.js";
import { type Account, Billing, type Books, emptyBooks, type Notice } from "./billing.js";
import { createCheckouts } from "./checkout.js";
import { createIssuer, type Issuer, MOCK_ISSUER, newSigningKey } from "./issuer.js";

const JWKS_PATH = "/.well-known/jwks.json";
const NOTIFY_TIMEOUT_MS = 10_000;

export interface MockCentralOptions {
  /** The address that its handlers answer under. */
  url: string;
  /** Of its tokens. `engine` by default. */
  audience?: string;
  /** An RSA key in PEM. By default it makes one. */
  signingKey?: string;
  /** Its state, which it changes in place. */
  books?: Books;
  /** Called after each change to the books. */
  onChange?: () => void;
}

export interface MockCentral extends Pick<Issuer, "issueToken" | "sign"> {
  url: string;
  handlers: RequestHandler[];
  /** The settings that make an Appyard server use it, but for APPYARD_PUBLIC_URL. */
  settings: Record<`APPYARD_${"JWKS_ENDPOINTS" | "AUDIENCE" | `CENTRAL_${"ISSUER" | "URL" | "PROOF"}`}`, string>;
  /** Until this is called, every action is done `at_once`. */
  setScenario(appSlug: string, action: Central["Action"], scenario: Scenario): void;
  account(projectId: string, appSlug: string): Account;
  /** Both return false, and do nothing, for an app that has not been activated. */
  suspend(projectId: string, appSlug: string): boolean;
  resume(projectId: string, appSlug: string): boolean;
  /** The notifications that have not been delivered, oldest first. A test may drop, copy or reorder them. */
  outbox: Notice[];
  /** Posts one, and resolves to Appyard's response. The outbox stays as it is. */
  notify(notice: Notice): Promise<Response>;
  /** Posts the outbox, or what `only` picks of it. One that fails stays there. Resolves to how many are left. */
  deliverNotifications(only?: (notice: Notice) => boolean): Promise<number>;
}

export async function createMockCentral(options: MockCentralOptions): Promise<MockCentral> {
  const { url, audience = "engine", signingKey = newSigningKey(), books = emptyBooks(), onChange = () => {} } = options;
  const issuer = await createIssuer(signingKey, audience);
  const billing = new Billing(books, onChange);
  const checkouts = createCheckouts(url, issuer, billing);
  const scenarios = new Map<string, Scenario>();
  const { outbox } = books;

  const notify = async ({ to, claims }: Notice): Promise<Response> =>
    fetch(`${to}/api/v1/central/notifications`, {
      method: "POST",
      headers: { "content-type": "application/json" },
      body: JSON.stringify({
        notification: await issuer.sign("notification", claims satisfies Central["NotificationClaims"]),
      }),
      signal: AbortSignal.timeout(NOTIFY_TIMEOUT_MS),
    });

  return {
    url,
    handlers: [
      http.get(url + JWKS_PATH, () => HttpResponse.json(issuer.jwks)),
      actionHandler({
        url,
        issuer,
        billing,
        scenarioFor: ({ appSlug, action }) => scenarios.get(`${appSlug} ${action}`) ?? "at_once",
        openCheckout: checkouts.open,
      }),
      checkouts.handler,
    ],
    settings: {
      APPYARD_JWKS_ENDPOINTS: `${MOCK_ISSUER}=${url}${JWKS_PATH}`,
      APPYARD_AUDIENCE: audience,
      APPYARD_CENTRAL_ISSUER: MOCK_ISSUER,
      APPYARD_CENTRAL_URL: url,
      APPYARD_CENTRAL_PROOF: "required",
    },
    issueToken: issuer.issueToken,
    sign: issuer.sign,
    setScenario: (appSlug, action, scenario) => void scenarios.set(`${appSlug} ${action}`, scenario),
    account: (projectId, appSlug) => billing.account(projectId, appSlug),
    suspend: (projectId, appSlug) => billing.setSuspended(projectId, appSlug, true),
    resume: (projectId, appSlug) => billing.setSuspended(projectId, appSlug, false),
    outbox,
    notify,
    async deliverNotifications(only = () => true) {
      for (const notice of outbox.filter(only)) {
        const response = await notify(notice).catch(() => undefined);
        await response?.text().catch(() => undefined);
        if (!response || response.status >= 500 || !outbox.includes(notice)) continue;
        outbox.splice(outbox.indexOf(notice), 1);
        onChange();
      }
      return outbox.length;
    },
  };
}
