// Central's direct word. Each notification has the whole state, so only the latest one matters.
import type { Central } from "../../../../central/protocol.js";
import { found } from "../../../contract/api-error.js";
import type { Session } from "../../../db/index.js";
import type { Call } from "../../../handler.js";
import { getApp } from "../../catalog/apps/index.js";
import { readNotification } from "../central/index.js";
import { lockSubject } from "../plans/index.js";
import { activate, install, resume, suspend, uninstall } from "./changes.js";
import type { Installs, Subject } from "./model.js";
import { requesterOf, findNonce, markCompleted } from "./nonces.js";
import { acceptNotification } from "./sequences.js";
import { findInstallation } from "./store.js";

async function converge(tx: Session, subject: Subject, status: Central["BillingStatus"]): Promise<unknown> {
  let row = await findInstallation(tx.prisma, subject);
  // Central's only way from activated to installed is through an uninstall, which was missed.
  if (status === "uninstalled" || (status === "installed" && row?.activated_at && !row.activated_by_platform))
    row = await uninstall(tx, subject, row);
  if (status === "uninstalled") return;
  row = await install(tx, subject, row);
  if (status === "installed") return;
  row = await activate(tx, subject, row);
  return (status === "suspended" ? suspend : resume)(tx, subject, row, "central");
}

/** Returns false for a duplicate, a stale one, or one about a subscription to a plan, in which central has no say. */
export async function receiveNotification({ db, verifySigned }: Installs, call: Call, token: string): Promise<boolean> {
  const {
    project_id: projectId,
    app_id: slug,
    status,
    sequence,
    nonce: state,
  } = await readNotification(verifySigned, token);
  return db.transaction(async (tx) => {
    const { org_id } = found(await tx.prisma.project.findUnique({ where: { id: projectId } }), `project ${projectId}`);
    await getApp(tx.prisma, slug);
    const fromCentral: Subject = {
      ...call,
      actor: { type: "central", id: null },
      orgId: org_id,
      projectId,
      slug,
      byCentral: true,
    };
    await lockSubject(tx.prisma, fromCentral);
    if ((await findInstallation(tx.prisma, fromCentral))?.billed_by === "plan") return false;
    if (!(await acceptNotification(tx.prisma, fromCentral, sequence))) return false;
    const nonce = state === undefined ? null : await findNonce(tx.prisma, fromCentral, state);
    if (nonce) await markCompleted(tx.prisma, nonce);
    await converge(tx, { ...fromCentral, ...(nonce && requesterOf(nonce)) }, status);
    return true;
  });
}
