// Checks an upgrade or a rollback as a new request would be, and begins it.
import { isDeepStrictEqual } from "node:util";
import { v7 as uuidv7 } from "uuid";
import { ApiError } from "../../../contract/api-error.js";
import type { Schemas } from "../../../contract/index.js";
import { checkJsonSize } from "../../../contract/json-size.js";
import type { Session } from "../../../db/index.js";
import type { ProjectOrigin } from "../../identity/access/index.js";
import { chooseArtifact } from "../../catalog/artifacts/index.js";
import { manifestOf } from "../../catalog/apps/index.js";
import type { Keyring } from "../../platform/secrets/index.js";
import { admit } from "./admission.js";
import { recordAlongside } from "./history.js";
import { configChanges } from "./config-changes.js";
import { checkNotHeld } from "./holds.js";
import { admitNewLinks } from "./links/releases.js";
import { markLinked, resolveLinks } from "./links/resolve.js";
import { checkUsersAccept } from "./links/users.js";
import { idsOfLinks, linkChanges } from "./links/views.js";
import { gpusOf, membersFor } from "./members.js";
import type { Instance } from "./model.js";
import { loadOffer, type Offer } from "./offers.js";
import { gatesFor } from "./lifecycle/on-gates.js";
import { checkUpgradable, isDormant, isOvertakable, releaseOf, type SealedRelease } from "./lifecycle/on-change.js";
import type { Queue } from "./queue.js";
import { configColumns, wholeConfig } from "./secrets.js";
import { apply } from "./save.js";
import { lockToChange } from "./store.js";
import { checkedConfig } from "./upgrade-config.js";
import { warningsOf } from "./views.js";

type Request = Schemas["AppInstanceUpgrade"];
type Kind = "upgrade" | "rollback";

export interface Upgrading {
  tx: Session;
  origin: ProjectOrigin;
  keyring: Keyring;
  /** For a release that has more GPUs. The platform's rollouts leave it out. */
  checkCurrency?: (upgraded: Instance) => Promise<void>;
}

function checkCompatible(instance: Instance, { facts, manifest }: Offer): void {
  const unpassed = gatesFor(instance.id, manifest.gates).find(
    ({ key }) => !instance.gates.some((gate) => gate.enforced && gate.key === key),
  );
  const problem =
    facts.runtime_backend !== instance.runtime_backend
      ? `runs on ${facts.runtime_backend}, and the instance on ${instance.runtime_backend}`
      : unpassed && `has the gate ${unpassed.key.split(":")[0]}, which the instance does not`;
  if (!problem) return;
  const message = `Version ${facts.app_version} ${problem}. Request a new instance.`;
  throw new ApiError("incompatible_version", message, { field: "app_version" });
}

/** `base` gives whatever the request leaves out. */
async function plan({ tx, origin, keyring }: Upgrading, instance: Instance, base: SealedRelease, request: Request) {
  const { id, app_slug, gpus } = instance;
  const offer = await loadOffer(tx.prisma, origin, app_slug, request.app_version ?? base.release.app_version);
  checkCompatible(instance, offer);
  const namesArtifact = request.artifact_id !== undefined || request.artifact_channel !== undefined;
  const artifact = await chooseArtifact(
    tx.prisma,
    origin,
    { app_slug, manifest: offer.manifest },
    namesArtifact ? request : { artifact_id: base.release.artifact_id },
  );
  const whole = wholeOf(keyring, id, base);
  const { config, checked, kept } = await checkedConfig(offer, origin.orgId, whole, base.release, request);
  const { sealed_config, ...shown } = configColumns(keyring, id, config, checked, kept);
  const linked = await resolveLinks(tx.prisma, origin, offer.manifest.uses, request.links, base.release.links);
  const release = releaseOf({ release_id: uuidv7(), ...offer.facts, ...artifact, ...shown, links: linked.links });
  const members = membersFor(offer.manifest, gpus, {
    members: instance.members,
    manifest: await manifestOf(tx.prisma, instance.app_version_id),
  });
  const upgraded = { ...instance, ...offer.facts, ...artifact, total_gpus: gpusOf(members) };
  const target = { release, sealed_config, members, deadline_seconds: upgraded.deadline_seconds, seen: linked.seen };
  return { target, upgraded, linked, policy: offer.policy, dropped: checked.dropped };
}

type Plan = Awaited<ReturnType<typeof plan>>;

async function admitPlan(
  { tx, origin, checkCurrency }: Upgrading,
  instance: Instance,
  kind: Kind,
  { upgraded, policy, linked }: Plan,
) {
  checkUpgradable(instance);
  await checkUsersAccept(tx.prisma, instance, upgraded.app_version);
  await admitNewLinks(tx.prisma, origin, instance, linked);
  const moreGpus = instance.holds_gpus ? upgraded.total_gpus - instance.total_gpus : 0;
  const purpose = isDormant(instance) ? "upgrade_dormant" : kind;
  await admit(tx.prisma, origin, purpose, { instance: upgraded, policy, moreGpus });
  if (upgraded.total_gpus > instance.total_gpus) await checkCurrency?.(upgraded);
}

const wholeOf = (keyring: Keyring, id: string, { release, sealed_config }: SealedRelease) =>
  wholeConfig(keyring, { id, config: release.config, sealed_config });

async function begin(
  upgrading: Upgrading,
  instance: Instance,
  kind: Kind,
  base: SealedRelease,
  request: Request,
): Promise<Instance> {
  const { tx, origin, keyring } = upgrading;
  const { id, next_release } = instance;
  if (!next_release) checkUpgradable(instance);
  const planned = await plan(upgrading, instance, base, request);
  const { target } = planned;
  const heading = next_release
    ? { release: next_release, sealed_config: instance.sealed_next_config }
    : ownOf(instance);
  const whole = (each: SealedRelease) => [
    { ...each.release, release_id: null, defaulted_config: null },
    wholeOf(keyring, id, each),
  ];
  if (isDeepStrictEqual(whole(target), whole(heading))) return instance;

  await admitPlan(upgrading, instance, kind, planned);
  await markLinked(tx.prisma, target.release.links);
  const { app_version: to_version, artifact, links } = target.release;
  const auditDetails = {
    ...{ from_version: instance.app_version, to_version, to_digest: artifact?.digest ?? null },
    ...(links && { links: idsOfLinks(links) }),
  };
  const also = isDormant(instance) ? recordAlongside(instance, kind, target.release, origin) : undefined;
  return apply(
    tx,
    origin,
    instance,
    { type: "upgrade", kind, target, origin, queue_seconds: request.queue_seconds },
    { auditDetails, apart: true, also },
  );
}

const ownOf = (instance: Instance): SealedRelease => ({
  release: releaseOf(instance),
  sealed_config: instance.sealed_config,
});

/** Asking for what the instance has, or is already moving to, changes nothing. */
export function upgradeLocked(upgrading: Upgrading, instance: Instance, request: Request): Promise<Instance> {
  checkJsonSize("config", request.config);
  return begin(upgrading, instance, "upgrade", ownOf(instance), request);
}

export async function upgradeInstance(upgrading: Upgrading, id: string, request: Request): Promise<Instance> {
  const { tx, origin } = upgrading;
  const instance = await lockToChange(tx.prisma, origin, id);
  await checkNotHeld(tx.prisma, instance);
  return upgradeLocked(upgrading, instance, request);
}

export async function previewUpgrade(
  upgrading: Upgrading,
  id: string,
  request: Request,
  queue: Queue,
): Promise<Schemas["UpgradePreview"]> {
  const { tx, origin, keyring } = upgrading;
  checkJsonSize("config", request.config);
  const instance = await lockToChange(tx.prisma, origin, id);
  await checkNotHeld(tx.prisma, instance);
  checkUpgradable(instance);
  const planned = await plan(upgrading, instance, ownOf(instance), request);
  await admitPlan(upgrading, instance, "upgrade", planned);
  const { target, upgraded, dropped, linked } = planned;
  const sideOf = (each: SealedRelease) => ({ ...each.release, whole: wholeOf(keyring, id, each) });
  const factsOf = ({ app_version, artifact, total_gpus }: Instance) => ({ app_version, artifact, total_gpus });
  return {
    from: factsOf(instance),
    to: factsOf(upgraded),
    config_changes: configChanges(sideOf(ownOf(instance)), sideOf(target), request, dropped),
    link_changes: linkChanges(instance, linked),
    warnings: warningsOf(upgraded),
    queue: isDormant(instance) ? null : await queue.forecast(tx.prisma, { ...instance, next_members: target.members }),
  };
}

/** For a locked instance. One that a hold has stopped goes back too, or it would start again on a release that failed. */
export async function rollBackLocked(upgrading: Upgrading, instance: Instance): Promise<Instance> {
  const { tx, origin } = upgrading;
  if (instance.work_due_at && instance.operation_record?.requested_kind === "rollback") return instance;
  if (isOvertakable(instance)) {
    const auditDetails = { from_version: instance.next_release?.app_version, to_version: instance.app_version };
    return apply(tx, origin, instance, { type: "abandon_upgrade", origin }, { auditDetails });
  }
  const { previous_release: release, sealed_previous_config: sealed_config, status } = instance;
  if (!release) checkUpgradable(instance);
  if (!release)
    throw new ApiError("invalid_state", "The instance has never been upgraded, so there is nothing to go back to.", {
      status,
    });
  return begin(upgrading, instance, "rollback", { release, sealed_config }, {});
}

export async function rollBackInstance(upgrading: Upgrading, id: string): Promise<Instance> {
  const { tx, origin } = upgrading;
  const instance = await lockToChange(tx.prisma, origin, id);
  if (!isOvertakable(instance)) await checkNotHeld(tx.prisma, instance);
  return rollBackLocked(upgrading, instance);
}
