// The web console's files, and its one page at each of its paths. The page holds no data, so it takes no token.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { extname, join } from "node:path";
import { gzipSync } from "node:zlib";
import { type Request, type Response, Router } from "express";
import { markup } from "../../formats/html.js";
import { packagePath } from "../../process/package-path.js";
import { ApiError } from "../contract/api-error.js";

export interface ConsoleConfig {
  publicUrl: string | undefined;
  oidcIssuer: string | undefined;
  oidcOrigins: string[];
  iconOrigins: string[];
}

const PAGES = /^\/((projects|orgs|admin)(\/.*)?|account|invitation|prices|sign-up|sign-in\/callback)?$/;

/** A browser asks for HTML before all else. Any other client, and any path of the API, gets the API's 404. */
const isLostBrowser = (req: Request): boolean =>
  req.method === "GET" && !/^\/api(\/|$)/.test(req.path) && req.accepts("json", "html") === "html";

function readFiles(): Map<string, { plain: Buffer; gzipped: Buffer }> {
  const folder = packagePath("dist/console");
  if (!existsSync(folder)) throw new ApiError("not_found", "The console has not been built. Run npm run build.");
  return new Map(
    readdirSync(folder).map((name) => {
      const plain = readFileSync(join(folder, name));
      return [name, { plain, gzipped: gzipSync(plain) }];
    }),
  );
}

function policyOf({ oidcIssuer, oidcOrigins, iconOrigins }: ConsoleConfig): string {
  const provider = [...(oidcIssuer ? [oidcIssuer] : []), ...oidcOrigins].map((url) => new URL(url).origin);
  return [
    "default-src 'none'",
    "script-src 'self'",
    "style-src 'self'",
    ["img-src 'self' data:", ...iconOrigins].join(" "),
    ["connect-src 'self'", ...new Set(provider)].join(" "),
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
    "require-trusted-types-for 'script'",
  ].join("; ");
}

function pageOf({ publicUrl, iconOrigins }: ConsoleConfig, names: string[]): string {
  const prefix = publicUrl ? new URL(publicUrl).pathname.replace(/\/$/, "") : "";
  const file = (entry: string) => `${prefix}/console/${names.find((name) => name.startsWith(`${entry}-`))}`;
  const preloads = names
    .filter((name) => name.startsWith("chunk-"))
    .reduce((links, name) => markup`${links}<link rel="modulepreload" href="${prefix}/console/${name}">`, markup``);
  return markup`<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="icon-origins" content="${iconOrigins.join(" ")}">
<title>Appyard</title>
<link rel="icon" href="${file("icon")}">
<link rel="stylesheet" href="${file("style")}">
${preloads}
<script type="module" src="${file("main")}"></script>
<body><noscript>Appyard's console needs JavaScript.</noscript>
`.markup;
}

export function webConsole(config: ConsoleConfig): Router {
  // Read at the first request, since many servers never get one.
  let read: ReturnType<typeof readFiles> | undefined;
  const files = () => (read ??= readFiles());
  function sendPage(res: Response): void {
    const page = pageOf(config, [...files().keys()]);
    res.set({
      "Content-Security-Policy": policyOf(config),
      "Cache-Control": "no-cache",
      // The address of a sign-in's callback holds its code.
      "Referrer-Policy": "no-referrer",
      "X-Content-Type-Options": "nosniff",
    });
    res.type("html").send(page);
  }
  return Router({ caseSensitive: true })
    .get(PAGES, (_req, res) => sendPage(res))
    .get("/console/:name", (req, res, next) => {
      const file = files().get(req.params.name);
      if (!file) return next();
      const gzip = req.acceptsEncodings("gzip") === "gzip" && req.headers["accept-encoding"] !== undefined;
      res.set({
        "Cache-Control": "public, max-age=31536000, immutable",
        "X-Content-Type-Options": "nosniff",
        Vary: "Accept-Encoding",
        ...(gzip && { "Content-Encoding": "gzip" }),
      });
      res.type(extname(req.params.name)).send(gzip ? file.gzipped : file.plain);
    })
    .use((req, res, next) => (isLostBrowser(req) ? sendPage(res.status(404).vary("Accept")) : next()));
}
