import { accepted, type HandlerRequest, type Handlers, ok } from "../../../handler.js";
import type { Collector } from "../../billing/collection/index.js";
import { archive, getOrg } from "../../identity/tenancy/index.js";
import { checkSettled } from "./debts.js";
import { previewOffBoarding } from "./preview.js";
import { cancelOffBoarding, startOffBoarding } from "./requests.js";
import { getLatest, listOffBoardings, type OffBoardingConfig } from "./store.js";

const read = ({ scope, query, wait }: Pick<HandlerRequest<"getOffBoarding">, "scope" | "query" | "wait">) =>
  wait(`off-boarding:${scope.orgId}`, query.wait, async () => {
    const latest = await getLatest(scope.db.prisma, scope);
    const done = latest.status !== "running" || latest.obstacles.some(({ needs_action }) => needs_action);
    return { value: ok(latest), done };
  });

export const offBoardingHandlers = (config: OffBoardingConfig, collector: Collector) =>
  ({
    previewOffBoarding: async ({ scope }) => ok(await previewOffBoarding(scope, config, collector)),
    previewAnyOffBoarding: async ({ scope }) => ok(await previewOffBoarding(scope, config, collector)),
    startOffBoarding: async ({ scope, body }) => accepted(await startOffBoarding(scope, body, false)),
    startAnyOffBoarding: async ({ scope, body }) => accepted(await startOffBoarding(scope, body, true)),
    getOffBoarding: read,
    getAnyOffBoarding: read,
    cancelOffBoarding: async ({ scope }) => ok(await cancelOffBoarding(scope, false)),
    cancelAnyOffBoarding: async ({ scope }) => ok(await cancelOffBoarding(scope, true)),
    async archiveOrg({ scope }) {
      await archive(scope, (tx) => checkSettled(collector, config, tx, scope));
      return ok(await getOrg(scope));
    },
    listOffBoardings: async ({ scope, query }) => ok(await listOffBoardings(scope, query)),
  }) satisfies Partial<Handlers>;
