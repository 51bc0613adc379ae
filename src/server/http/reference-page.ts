// The API reference at /docs. Everything that it loads comes from this server.
import { createRequire } from "node:module";
import { Router } from "express";

const ASSETS = ["swagger-ui.css", "swagger-ui-bundle.js"];

// Relative addresses keep the page working behind a path prefix.
const PAGE = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Appyard API</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="docs/swagger-ui.css">
<div id="reference"></div>
<script src="docs/swagger-ui-bundle.js"></script>
<script src="docs/start.js"></script>
`;
const START = `SwaggerUIBundle({ url: "openapi.json", dom_id: "#reference", deepLinking: true, validatorUrl: null });`;
const POLICY = "default-src 'self'; img-src 'self' data:; style-src 'self' 'unsafe-inline'; frame-ancestors 'none'";

export function referencePage(): Router {
  const { resolve } = createRequire(import.meta.url);
  const router = Router({ strict: true, caseSensitive: true });
  router.get("/docs/", (_req, res) => res.redirect("../docs"));
  router.get("/docs", (_req, res) => res.set("Content-Security-Policy", POLICY).type("html").send(PAGE));
  router.get("/docs/start.js", (_req, res) => res.type("js").send(START));
  for (const name of ASSETS) {
    // The package may be installed under a folder whose name starts with a dot.
    const options = { dotfiles: "allow", acceptRanges: false, etag: false, lastModified: false, maxAge: "1h" } as const;
    router.get(`/docs/${name}`, (_req, res) => res.sendFile(resolve(`swagger-ui-dist/${name}`), options));
  }
  return router;
}
