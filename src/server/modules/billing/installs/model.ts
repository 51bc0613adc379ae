import { ApiError } from "../../../contract/api-error.js";
import type { Schemas } from "../../../contract/index.js";
import type { Database, Rows } from "../../../db/index.js";
import type { ProjectOrigin, VerifySigned } from "../../identity/access/index.js";
import type { Collector } from "../collection/index.js";

export type Action = Schemas["InstallationAction"];
export type Installation = Rows.Installation;

export interface Installs {
  db: Database;
  verifySigned: VerifySigned;
  collector: Collector;
  config: {
    centralUrls: string[];
    centralProof: "required" | "optional" | undefined;
    centralTimeoutSeconds: number;
    publicUrl: string | undefined;
    nonceTtlSeconds: number;
  };
}

/** One app in one project, and who is changing it. */
export interface Subject extends ProjectOrigin {
  slug: string;
  /** A platform role's, for the audit log. */
  reason?: string;
  /** Whether central has agreed to the change, and so bills what comes of it. */
  byCentral?: boolean;
  /** The key of the plan to activate with. */
  plan?: string;
  /** Whether central is left unasked only because the app has plans. */
  isPlanned?: boolean;
  /** Without it, a paid plan needs no payment method. */
  collector?: Collector;
}

export const callbackUrl = (baseUrl: string, { projectId, slug }: Subject, action: Action, state: string): string =>
  `${baseUrl}/api/projects/${projectId}/apps/${slug}/callback?action=${action}&state=${state}`;

export const refused = (why: string): ApiError => new ApiError("callback_failed", why);

export const keyOf = ({ projectId, slug }: { projectId: string; slug: string }) => ({
  project_id: projectId,
  app_id: slug,
});
