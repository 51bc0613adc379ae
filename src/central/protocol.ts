// The types and tables of central's contract, which the server's client and mock central share.
import type { components, paths } from "./generated/types.js";

export type CentralPaths = paths;
export type Central = components["schemas"];

export const ACTION_PATH = "/api/v1/projects/{project_id}/apps/{app_slug}/{action}" satisfies keyof paths;

export const ACTION_STATUSES = {
  install: { done: "installed", pending: "pending_install" },
  activate: { done: "activated", pending: "pending_activation" },
  uninstall: { done: "uninstalled", pending: "pending_uninstall" },
} as const satisfies Record<Central["Action"], Record<string, Central["ActionResponse"]["status"]>>;

export const isAction = (text: unknown): text is Central["Action"] =>
  typeof text === "string" && Object.hasOwn(ACTION_STATUSES, text);
