// Paths in the console's code leave out the prefix that the server may be behind. This file adds and removes it.
import { useLocation } from "preact-iso/router";

/** The bundle is served from `<server>/console/`. */
export const SERVER_URL = new URL("..", import.meta.url).href.replace(/\/$/, "");
const PREFIX = new URL(SERVER_URL).pathname.replace(/\/$/, "");

export const href = (path: string): string => PREFIX + path;

export function useAddress() {
  const location = useLocation();
  return {
    path: location.path.slice(PREFIX.length) || "/",
    query: location.query as Partial<Record<string, string>>,
    go: (path: string, { replace = false } = {}) => location.route(href(path), replace),
  };
}

/** A filter that lives in the address, so that it survives a reload and can be shared. */
export function useParameter(name: string): [string | undefined, (value: string | undefined) => void] {
  const { path, query, go } = useAddress();
  const set = (value: string | undefined) => {
    const search = new URLSearchParams(location.search);
    if (value) search.set(name, value);
    else search.delete(name);
    go(search.size > 0 ? `${path}?${search}` : path, { replace: true });
  };
  return [query[name] || undefined, set];
}

/** Whether a URL that somebody else wrote is safe to link to or go to. */
export const isWebUrl = (url: unknown): url is string =>
  typeof url === "string" && /^https?:\/\//i.test(url) && URL.canParse(url);
