// Casts the actors and the followers, and sets them going.
import { messageOf } from "../../../src/process/startup-error.js";
import type { Random } from "../random.js";
import type { Follower, Operation } from "../record.js";
import type { Cluster } from "../system/cluster.js";
import { INSTANCE_QUOTAS } from "../terms.js";
import { Actor, type Stage } from "./actor.js";
import { followPlatform, followProject } from "./followers.js";
import { Buyer } from "./purchases.js";
import { churn, keepBooks, tend } from "./roles.js";

export interface Load {
  history: Operation[];
  followers: Follower[];
  /** Resolves once every actor has stopped. The followers go on until the run is cleaned up. */
  end(): Promise<void>;
}

const ROLES = [
  // One more than there is room for, so that the quota is always in the way.
  { role: "tender", count: INSTANCE_QUOTAS.worker + 1, play: tend },
  { role: "churner", count: 16, play: churn },
  { role: "buyer", count: 1, play: (actor: Actor) => new Buyer(actor).run() },
];

export function startLoad(cluster: Cluster, random: Random): Load {
  const { signal, incidents } = cluster.site;
  const stage: Stage = { cluster, history: [], isEnding: false };
  const watched = (name: string, playing: Promise<void>) =>
    playing.catch((error: unknown) => signal.aborted || incidents.push(`${name} gave up: ${messageOf(error)}`));

  const actors = cluster.tenants.flatMap((tenant, place) =>
    [...ROLES, { role: "bookkeeper", count: place === 0 ? 1 : 0, play: keepBooks }].flatMap(({ role, count, play }) =>
      Array.from({ length: count }, (_, index) => {
        const name = `${tenant.name}-${role}${index + 1}`;
        return watched(name, play(new Actor(name, stage, tenant, random.fork(name))));
      }),
    ),
  );

  const ofPlatform: Follower = { name: "The platform's follower", seen: [] };
  void watched(ofPlatform.name, followPlatform(cluster, ofPlatform, signal));
  const ofProjects = cluster.tenants.map(({ name, projectId, tokens }) => {
    const follower = { name: `The follower of ${name}`, projectId, seen: [] };
    void watched(follower.name, followProject(cluster, tokens.jwt, follower, signal));
    return follower;
  });

  return {
    history: stage.history,
    followers: [ofPlatform, ...ofProjects],
    async end() {
      stage.isEnding = true;
      await Promise.all(actors);
    },
  };
}
