// Routes that let a test in any language do what a JavaScript test does by calling the mock. They need its control token.
import { http, HttpResponse, type RequestHandler } from "msw";
import { z } from "zod";
import { isAction } from "../central/protocol.js";
import { bearerOf, refuse, SCENARIOS } from "./actions.js";
import type { MockCentral } from "./central.js";

export function controlHandlers(central: MockCentral, controlToken: string): RequestHandler[] {
  const base = `${central.url}/mock`;
  const account = `${base}/projects/:project/apps/:app`;
  type AccountParams = { project: string; app: string; change: string };
  const jsonOf = (request: Request): Promise<unknown> => request.json().catch(() => undefined);

  return [
    http.all(`${base}/*`, ({ request }) =>
      bearerOf(request) === controlToken
        ? undefined
        : refuse(401, "unauthorized", "Send the control token as a bearer token."),
    ),
    http.post(`${base}/tokens`, async ({ request }) => {
      const { data: claims } = z.looseObject({ sub: z.string() }).safeParse(await jsonOf(request));
      if (!claims) return refuse(400, "invalid_request", "Send the token's claims as JSON, with a sub.");
      return HttpResponse.json({ token: await central.issueToken(claims) });
    }),
    http.put<{ app: string; action: string }>(
      `${base}/scenarios/:app/:action`,
      async ({ request, params: { app, action } }) => {
        const { data } = z.object({ scenario: z.enum(SCENARIOS) }).safeParse(await jsonOf(request));
        if (!isAction(action)) return refuse(404, "not_found", "The action must be install, activate or uninstall.");
        if (!data) return refuse(400, "invalid_request", `Send {"scenario": …}, one of ${SCENARIOS.join(", ")}.`);
        central.setScenario(app, action, data.scenario);
        return HttpResponse.json(data);
      },
    ),
    http.get<AccountParams>(account, ({ params }) => HttpResponse.json(central.account(params.project, params.app))),
    http.post<AccountParams>(`${account}/:change`, async ({ params: { project, app, change } }) => {
      if (change !== "suspend" && change !== "resume") return undefined;
      if (!central[change](project, app)) return refuse(409, "not_activated", "The app is not activated at central.");
      await central.deliverNotifications();
      return HttpResponse.json(central.account(project, app));
    }),
    http.post(`${base}/notifications/deliver`, async () =>
      HttpResponse.json({ undelivered: await central.deliverNotifications() }),
    ),
  ];
}
