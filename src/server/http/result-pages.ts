// The pages that a browser lands on after a checkout. They take no token, so they say nothing of the project's state.
import { Router } from "express";
import { markup, plainPage } from "../../html.js";

export const PAGE_HEADERS = {
  "Content-Type": "text/html; charset=utf-8",
  "Content-Security-Policy": "default-src 'none'; img-src data:; style-src 'unsafe-inline'; frame-ancestors 'none'",
  // A callback's address holds its nonce.
  "Referrer-Policy": "no-referrer",
};

export const errorPage = (message: string, correlationId: string): string =>
  plainPage("That did not go through", markup`<p>${message}</p>\n<p>For support: <code>${correlationId}</code></p>`);

const FINISHED = plainPage("Checkout finished", markup`<p>You can close this tab.</p>`);
const CANCELLED = plainPage("Checkout cancelled", markup`<p>Nothing has changed. You can close this tab.</p>`);

export function resultPages(): Router {
  return Router().get("/projects/:project_id{/apps/:app_slug{/setup}}", (req, res) =>
    res.set(PAGE_HEADERS).send(req.query.status === "cancelled" ? CANCELLED : FINISHED),
  );
}
