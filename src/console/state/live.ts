// Keeps pages current. A browser has six connections to a host for all its tabs, and a long poll takes one, so only
// one visible tab follows a place's events, and it tells the others.
import { useEffect, useState } from "preact/hooks";
import type { ProjectClient } from "appyard/sdk";
import { isDenial, refresh } from "./query.js";

type Events = ProjectClient["events"];

const GATHER_MS = 250;
const RETRY_MS = 5_000;
const QUICK_POLL_MS = 5_000;
const SLOW_POLL_MS = 20_000;

function useVisible(): boolean {
  const [visible, setVisible] = useState(!document.hidden);
  useEffect(() => {
    const update = () => setVisible(!document.hidden);
    document.addEventListener("visibilitychange", update);
    return () => document.removeEventListener("visibilitychange", update);
  }, []);
  return visible;
}

async function follow(events: Events, signal: AbortSignal, onNews: () => void): Promise<void> {
  while (!signal.aborted) {
    try {
      const { next_cursor: cursor } = await events.list({ from: "now" }, { signal }).page();
      // For whatever happened between the page's own reads and this cursor.
      onNews();
      // A failure counts as news, so that the page's reads show the outage.
      const feed = events.follow({ cursor, signal, onRetry: onNews })[Symbol.asyncIterator]();
      while (!(await feed.next()).done) onNews();
    } catch (error) {
      if (signal.aborted) return;
      if (isDenial(error)) return refresh("time");
      onNews();
      await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
    }
  }
}

function useInterval(tick: () => void, everyMs: number): void {
  useEffect(() => {
    const timer = setInterval(() => document.hidden || tick(), everyMs);
    return () => clearInterval(timer);
  }, []);
}

/** Follows the place's events, if the user may. A slow poll finds what has no event there, such as a change of policy. */
export function useLiveUpdates(place: string, events: Events | undefined): void {
  useInterval(() => refresh("time"), SLOW_POLL_MS);
  const visible = useVisible();
  useEffect(() => {
    if (!visible || !events) return;
    const name = `appyard-events:${place}`;
    const stop = new AbortController();
    const { signal } = stop;
    const otherTabs = new BroadcastChannel(name);
    otherTabs.onmessage = () => refresh("news");
    let timer: number | undefined;
    const announce = () => {
      timer = undefined;
      refresh("news");
      otherTabs.postMessage("news");
    };
    const lead = () => follow(events, signal, () => void (timer ??= setTimeout(announce, GATHER_MS)));
    // A page that is served over plain HTTP has no locks. A request for one rejects when it is aborted.
    (isSecureContext ? navigator.locks.request(name, { signal }, lead) : lead()).catch(() => {});
    return () => {
      stop.abort();
      clearTimeout(timer);
      otherTabs.close();
    };
  }, [place, visible, events === undefined]);

  useEffect(() => {
    const catchUp = () => void (document.hidden || refresh("time"));
    document.addEventListener("visibilitychange", catchUp);
    return () => document.removeEventListener("visibilitychange", catchUp);
  }, []);
}

/** For a page that people watch, and that shows what no event announces, such as a webhook's deliveries. */
export const usePolling = (): void => useInterval(() => refresh("news"), QUICK_POLL_MS);

/** The same, for as long as it is on the page. */
export const Polling = () => (usePolling(), null);
