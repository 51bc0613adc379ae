// A request's way through Stripe: its key, its parameters, its idempotency key, and then its endpoint.
import { setTimeout as sleep } from "node:timers/promises";
import { http, HttpResponse, type RequestHandler } from "msw";
import { stringify } from "safe-stable-stringify";
import { type Account, type Answer, newId } from "../account.js";
import { Breach, invalid, Refusal } from "../errors.js";
import { API_VERSION } from "../generated/schemas.js";
import { catchUp } from "../resources/time.js";
import { type Endpoint, ENDPOINTS } from "./endpoints.js";
import { checkExpand, expanded } from "./expand.js";
import { type Call, type Fault, FAULT_ANSWERS, type Faults } from "./faults.js";
import { livemodeOf } from "./keys.js";
import { readParams } from "./params.js";
import { addressOf, type RouteName } from "./routes.js";

export interface ApiOptions {
  account: Account;
  secretKey: string;
  faults: Faults;
  onBreach: (message: string) => void;
}

const respond = ({ status, body }: Answer, headers: Record<string, string> = {}): Response =>
  HttpResponse.json(body, {
    status,
    headers: { "request-id": newId("req"), "stripe-version": API_VERSION, ...headers },
  });

const faultResponse = (fault: Fault): Response =>
  fault === "lose"
    ? HttpResponse.error()
    : respond(FAULT_ANSWERS[fault], fault === "error" ? { "stripe-should-retry": "false" } : {});

async function readCall(name: RouteName, id: string | undefined, request: Request): Promise<Call> {
  const version = request.headers.get("stripe-version") ?? API_VERSION;
  if (version !== API_VERSION) throw new Breach(400, `The stand-in has the API of ${API_VERSION}, not ${version}.`);
  const isPost = request.method === "POST";
  const params = readParams(
    name,
    isPost ? new URLSearchParams(await request.text()) : new URL(request.url).searchParams,
  );
  checkExpand(ENDPOINTS[name].gives, (params.expand ?? []) as string[]);
  const idempotencyKey = (isPost && request.headers.get("idempotency-key")) || undefined;
  if (idempotencyKey && idempotencyKey.length > 255) throw invalid("An idempotency key can have up to 255 characters.");
  return { name, id, params, idempotencyKey };
}

export function apiHandlers({ account, secretKey, faults, onBreach }: ApiOptions): RequestHandler[] {
  const { answers } = account.books;
  const keysInUse = new Set<string>();

  function refusalOf(error: unknown, what: string): Answer {
    if (!(error instanceof Refusal)) throw error;
    if (error instanceof Breach) onBreach(`${what}: ${error.message}`);
    return { status: error.status, body: structuredClone(error.body) };
  }

  function execute({ name, id = "", params }: Call, livemode: boolean): Answer {
    catchUp(account);
    try {
      const result = (ENDPOINTS[name] as Endpoint<unknown>).run(account, params, livemode, id);
      return { status: 200, body: expanded(account, result, (params.expand ?? []) as string[]) };
    } catch (error) {
      return refusalOf(error, name);
    }
  }

  async function answer(call: Call, livemode: boolean): Promise<Response> {
    const early = await faults.before?.(call);
    if (early && early !== "error") return faultResponse(early);
    catchUp(account);
    const key = call.idempotencyKey && `${livemode ? "live" : "test"} ${call.idempotencyKey}`;
    const request = stringify([call.name, call.id, call.params]);
    const earlier = key ? answers[key] : undefined;
    if (key && keysInUse.has(key))
      throw new Refusal(409, "There is currently another in-progress request using this idempotency key.", {
        code: "idempotency_key_in_use",
      });
    if (earlier && earlier.request !== request)
      throw invalid(
        "Keys for idempotent requests can only be used with the same parameters they were first used with.",
        {
          type: "idempotency_error",
        },
      );
    const keep = ({ status, body }: Answer): Answer => {
      if (key && !earlier) answers[key] = { status, body, request, created: account.now() };
      if (addressOf(call.name).method === "post") account.changed();
      return { status, body };
    };

    if (faults.slowMs > 0) {
      if (key) keysInUse.add(key);
      await sleep(faults.slowMs, undefined, { ref: false });
      if (key) keysInUse.delete(key);
    }
    const result = earlier ?? keep(early ? FAULT_ANSWERS.error : execute(call, livemode));
    const late = await faults.after?.(call, result);
    if (late === "error") keep(FAULT_ANSWERS.error);
    if (late) return faultResponse(late);
    return respond(result, {
      ...(earlier && { "idempotent-replayed": "true" }),
      ...(key && { "stripe-should-retry": "false" }),
    });
  }

  const routes = (Object.keys(ENDPOINTS) as RouteName[]).map((name) => {
    const { method, path } = addressOf(name);
    return http[method]<{ id?: string }>(account.url + path, async ({ request, params }) => {
      if (faults.condition === "down") return faultResponse("lose");
      if (faults.condition === "unavailable") return faultResponse("unavailable");
      try {
        const livemode = livemodeOf(request, secretKey, faults.condition === "refusing_key");
        return await answer(await readCall(name, params.id, request), livemode);
      } catch (error) {
        return respond(refusalOf(error, name));
      }
    });
  });
  const others = http.all(`${account.url}/v1/*`, ({ request }) => {
    const route = `${request.method} ${new URL(request.url).pathname}`;
    return respond(refusalOf(new Breach(404, "The stand-in for Stripe has no such route."), route));
  });
  return [...routes, others];
}
