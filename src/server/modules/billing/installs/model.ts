import type { Schemas } from "../../../contract/index.js";
import type { Database, Rows } from "../../../db/index.js";
import type { ProjectOrigin, VerifySigned } from "../../identity/access/index.js";

export type Action = Schemas["InstallationAction"];
export type Installation = Rows.Installation;

export interface Installs {
  db: Database;
  verifySigned: VerifySigned;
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
}

export const keyOf = ({ projectId, slug }: { projectId: string; slug: string }) => ({
  project_id: projectId,
  app_id: slug,
});
