// A project that buys the paid app, runs it, falls behind with its bills, pays, and uninstalls it, again and again.
import type { CheckoutCallback, Installation } from "appyard/sdk";
import type { Account } from "../../../src/mock-central/index.js";
import { INSTANCE_QUOTAS } from "../terms.js";
import { until } from "../until.js";
import type { Actor } from "./actor.js";
import { changeInstance, createInstance, listInstances } from "./instances.js";

export function standingOf(installations: Installation[]): Account["status"] {
  const paid = installations.find(({ app_id }) => app_id === "paid");
  return !paid ? "uninstalled" : paid.suspended_at ? "suspended" : paid.activated_at ? "activated" : "installed";
}

export class Buyer {
  #round = 0;
  /** The last checkout that was confirmed, whose tab is still open. */
  #oldTab: CheckoutCallback | undefined;

  constructor(private readonly actor: Actor) {}

  /** It ends with the app paid for and running, so that there are secrets and open meters to check. */
  async run(): Promise<void> {
    const { actor } = this;
    const { central } = actor.stage.cluster;
    for (this.#round = 1; ; this.#round++) {
      await this.#reach("installed", () => this.#request("install"));
      await this.#reach("activated", () => actor.race(actor.random.pick([1, 2]), () => this.#request("activate")));
      await this.#runInstances();
      if (actor.stage.isEnding) return;

      central.suspend(actor.tenant.projectId, "paid");
      await Promise.all([createInstance(actor, "paid"), this.#reach("suspended")]);
      await createInstance(actor, "paid");
      central.resume(actor.tenant.projectId, "paid");
      await this.#reach("activated");

      const activationTab = this.#oldTab;
      await this.#reach("uninstalled", async () => {
        const live = await listInstances(actor, "paid");
        for (const { id, status } of live) if (status !== "deleting") await changeInstance(actor, id, "delete");
        if (live.length === 0) await this.#request("uninstall");
      });
      if (activationTab) await this.#callBack(activationTab);
    }
  }

  async #insist(what: string, isDone: () => Promise<boolean>): Promise<void> {
    const { signal } = this.actor.stage.cluster.site;
    if (!(await until(isDone, { seconds: 120, everyMs: 200, signal })))
      throw new Error(`The paid app was not ${what} within 120 s, in round ${this.#round}.`);
  }

  #reach(wanted: Account["status"], push?: () => Promise<unknown>): Promise<void> {
    const { projectId } = this.actor.tenant;
    return this.#insist(wanted, async () => {
      await push?.();
      // Mock central would wait 10 s and more before it sent these.
      await this.actor.stage.cluster.central.deliverNotifications(({ claims }) => claims.project_id === projectId);
      const installations = await this.actor.call({
        kind: "read installation",
        send: (client, options) => client.project(projectId).installations.list(options),
      });
      return installations !== undefined && standingOf(installations) === wanted;
    });
  }

  #runInstances(): Promise<void> {
    return this.#insist("running", async () => {
      const live = await listInstances(this.actor, "paid");
      if (live.length < INSTANCE_QUOTAS.paid - 1) await createInstance(this.actor, "paid", { gpus: 0 });
      for (const { id, status } of live) if (status === "failed") await changeInstance(this.actor, id, "retry");
      return live.some(({ status }) => status === "running");
    });
  }

  async #request(kind: "install" | "activate" | "uninstall"): Promise<void> {
    const { projectId, tokens } = this.actor.tenant;
    const result = await this.actor.call<{ outcome: string; redirectUrl?: string }>({
      kind,
      round: this.#round,
      token: tokens.jwt,
      send: (client, options) => client.project(projectId).installations[kind]("paid", options),
      note: ({ outcome }) => (outcome === "redirect" ? {} : { completes: kind }),
    });
    if (result?.redirectUrl) await this.#checkOut(result.redirectUrl);
  }

  async #checkOut(redirectUrl: string): Promise<void> {
    const { random } = this.actor;
    const body = new URLSearchParams({ decision: random.percent(80) ? "success" : "cancelled" });
    const response = await fetch(redirectUrl, { method: "POST", body, redirect: "manual" });
    await response.text();
    const back = response.headers.get("location");
    if (!back) throw new Error(`The checkout answered ${response.status}, with no redirect.`);
    const callback = Object.fromEntries(new URL(back).searchParams) as CheckoutCallback;
    if (callback.status === "success") this.#oldTab = callback;
    // The rest close the tab, and only central's notification tells Appyard.
    if (random.percent(75)) await this.#callBack(callback, this.#round);
  }

  async #callBack(callback: CheckoutCallback, round?: number): Promise<void> {
    const { projectId, tokens } = this.actor.tenant;
    await this.actor.call({
      kind: "callback",
      round,
      token: tokens.jwt,
      send: (client, options) => client.project(projectId).installations.completeCheckout("paid", callback, options),
      note: ({ action, status }) => (status === "success" ? { completes: action } : {}),
    });
  }
}
