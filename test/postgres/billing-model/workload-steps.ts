// What customers, their operators and the platform do to apps and instances. A step acts through the API and notes in
// the model what it did. One that finds nothing to act on does nothing.
import { randomUUID } from "node:crypto";
import { checkCharges, runTasks } from "./checks.js";
import { holding } from "./model/charges.js";
import { DAY, endOf, exact, isoOf, periodAt, startOf } from "./model/numbers.js";
import { GPUS_PER_MEMBER, UNITS } from "./world.js";

const REASON = { reason: "The dice said so." };

const isOpen = (spans) => spans.at(-1)?.to === Infinity;
const begin = (spans, from, more) => spans.push({ from, to: Infinity, ...more });
const end = (spans, to) => isOpen(spans) && (spans.at(-1).to = to);

/** The model keeps an installation of central's app as a subscription with no terms. */
const subscriptionOf = ({ subscriptions }, { project, app }) =>
  subscriptions.find((each) => each.project === project && each.app === app && !each.hasEnded);
const isSuspended = (world, place) =>
  isOpen(place.project.org.suspensions) || isOpen(subscriptionOf(world, place)?.suspensions ?? []);
const liveInstances = ({ instances }) => instances.filter(({ deletedAt }) => !deletedAt);
const liveSubscriptions = ({ subscriptions }) => subscriptions.filter(({ hasEnded }) => !hasEnded);
const instancesAt = (world, { project, app }) =>
  liveInstances(world).filter((each) => each.project === project && each.app === app);
const placesOf = ({ projects, apps }) =>
  projects.flatMap((project) => Object.values(apps).map((app) => ({ project, app })));
const needsActivation = (app) => app.plans.length > 0 || app.slug === "centrals";

/** Plays a project's operator, and starts and stops the model's meters. */
async function operate(world, project) {
  const now = world.server.now();
  const { items } = await project.work.claim({ runtime_backends: ["bare_metal"], max: 100, wait_seconds: 0 });
  for (const { lease_id } of items) await project.work.report(lease_id, { outcome: "succeeded" });
  const running = {};
  for (const instance of world.instances.filter((each) => each.project === project)) {
    const { runs, members } = instance;
    const gpus =
      !instance.deletedAt && instance.isWanted && !isSuspended(world, instance) ? members * GPUS_PER_MEMBER : 0;
    if (gpus > 0) running[instance.id] = gpus;
    if (gpus === (holding(runs, now)?.gpus ?? 0)) continue;
    end(runs, now);
    if (gpus > 0) begin(runs, now, { gpus });
  }
  const shown = await project.client.instances.list({ status: "running" }).toArray();
  expect(Object.fromEntries(shown.map(({ id, total_gpus }) => [id, total_gpus]))).toEqual(running);
}

export async function createAt(world, { project, app }) {
  const { id } = await project.client.instances.create({
    app_slug: app.slug,
    display_name: `No. ${world.instances.length}`,
  });
  world.instances.push({
    id,
    project,
    app,
    createdAt: world.server.now(),
    isWanted: true,
    members: 1,
    runs: [],
    reports: [],
  });
  await operate(world, project);
}

async function destroy(world, instance) {
  await instance.project.client.instances.delete(instance.id);
  instance.deletedAt = world.server.now();
  await operate(world, instance.project);
}

function comeTo(world, subscription, plan, shown) {
  const { project, app, terms, trials } = subscription;
  const now = world.server.now();
  if (holding(trials, now)) world.reach("a change of plan in a trial");
  if (terms.some((term) => term.plan === plan && term.to > startOf(periodAt(now))))
    world.reach("a plan held twice in a month");
  end(terms, now);
  begin(terms, now, { plan });
  if (plan.trial_days > 0 && !project.org.triedApps.has(app)) {
    project.org.triedApps.add(app);
    trials.push({ from: now, to: now + plan.trial_days * DAY });
  } else if (plan.trial_days > 0 && trials.length === 0) world.reach("no second trial");
  subscription.id ??= shown.id;
  expect(shown).toMatchObject({
    id: subscription.id,
    plan: plan.key,
    started_at: isoOf(terms[0].from),
    plan_started_at: isoOf(now),
    trial_ends_at: trials[0] ? isoOf(trials[0].to) : null,
  });
}

async function report(world, instance, at) {
  const quantity = `${world.dice.between(1, UNITS.tokens.month / 2)}.${world.dice.between(0, 999_999)}`;
  const item = { id: randomUUID(), app_instance_id: instance.id, unit: "tokens", quantity, occurred_at: isoOf(at) };
  const { items } = await instance.project.work.reportUsage({ items: [item, item] });
  expect(items.map(({ outcome }) => outcome)).toEqual(["recorded", "duplicate"]);
  instance.reports.push({ at, unit: "tokens", quantity: exact(quantity) });
}

async function suspendOrResumeOrg(world, org) {
  const { orgs } = world.server.admin.admin;
  const wasSuspended = isOpen(org.suspensions);
  await (wasSuspended ? orgs.resume(org.id) : orgs.suspend(org.id, REASON));
  (wasSuspended ? end : begin)(org.suspensions, world.server.now());
  await runTasks(world);
  for (const project of world.projects) if (project.org === org) await operate(world, project);
}

async function suspendOrResumeApp(world, { project, app, suspensions }) {
  const wasSuspended = isOpen(suspensions);
  await world.server.admin.admin.installations[wasSuspended ? "resume" : "suspend"](project.id, app.slug, REASON);
  (wasSuspended ? end : begin)(suspensions, world.server.now());
  await runTasks(world);
  await operate(world, project);
}

export const WORKLOAD_STEPS = {
  activate: {
    weight: 4,
    among: (world) =>
      placesOf(world).filter(
        (place) => needsActivation(place.app) && !subscriptionOf(world, place) && !isSuspended(world, place),
      ),
    async run(world, { project, app }) {
      const plan = world.dice.pick(app.plans);
      const { installations, planSubscriptions } = project.client;
      await installations.install(app.slug);
      expect(await installations.activate(app.slug, { plan: plan?.key })).toEqual({ outcome: "activated" });
      expect(world.central.account(project.id, app.slug).charges > 0).toBe(!plan);
      if (plan && world.subscriptions.some((old) => old.project === project && old.app === app))
        world.reach("a reinstall");
      const subscription = { project, app, terms: [], trials: [], suspensions: [] };
      world.subscriptions.push(subscription);
      if (plan) comeTo(world, subscription, plan, await planSubscriptions.get(app.slug));
      if (!world.dice.oneIn(3)) await createAt(world, subscription);
    },
  },
  changePlan: {
    weight: 5,
    among: (world) => liveSubscriptions(world).filter((each) => each.id && !isSuspended(world, each)),
    async run(world, subscription) {
      const { project, app, terms } = subscription;
      const plan = world.dice.pick(app.plans.filter((each) => each !== terms.at(-1).plan));
      comeTo(world, subscription, plan, await project.client.planSubscriptions.put(app.slug, { plan: plan.key }));
    },
  },
  uninstall: {
    weight: 2,
    among: (world) => liveSubscriptions(world).filter(({ suspensions }) => !isOpen(suspensions)),
    async run(world, subscription) {
      const { project, app, terms } = subscription;
      for (const instance of instancesAt(world, subscription)) await destroy(world, instance);
      expect(await project.client.installations.uninstall(app.slug)).toEqual({ outcome: "uninstalled" });
      end(terms, world.server.now());
      subscription.hasEnded = true;
    },
  },
  create: {
    weight: 4,
    among: (world) =>
      placesOf(world).filter(
        (place) =>
          instancesAt(world, place).length < (needsActivation(place.app) ? 3 * !!subscriptionOf(world, place) : 1) &&
          !isSuspended(world, place),
      ),
    run: createAt,
  },
  delete: { weight: 1, among: liveInstances, run: destroy },
  stopOrStart: {
    weight: 4,
    among: (world) => liveInstances(world).filter((each) => !isSuspended(world, each)),
    async run(world, instance) {
      await instance.project.client.instances[instance.isWanted ? "stop" : "start"](instance.id);
      instance.isWanted = !instance.isWanted;
      await operate(world, instance.project);
    },
  },
  addGpus: {
    weight: 2,
    among: (world) => liveInstances(world).filter(({ runs, members }) => isOpen(runs) && members < 3),
    async run(world, instance) {
      await instance.project.client.members.operate(instance.id, { operation: "add", component_key: "main" });
      instance.members++;
      await operate(world, instance.project);
    },
  },
  report: { weight: 5, among: liveInstances, run: (world, instance) => report(world, instance, world.server.now()) },
  reportLate: {
    weight: 3,
    among: (world) => liveInstances(world).filter(({ createdAt }) => world.closedPeriods.includes(periodAt(createdAt))),
    async run(world, instance) {
      const { between, pick } = world.dice;
      const [first, last] = [instance.createdAt, endOf(world.closedPeriods.at(-1)) - 1];
      const changes = (subscriptionOf(world, instance)?.terms ?? []).flatMap(({ from }) => [from - 1, from]);
      const edges = [last, ...changes].filter((at) => first <= at && at <= last);
      await report(world, instance, pick([between(first, last), pick(edges)]));
      await runTasks(world);
      await checkCharges(world, instance.project.org, world.closedPeriods);
      world.reach("a late report");
    },
  },
  suspendOrg: {
    weight: 1,
    among: ({ orgs }) => orgs.filter(({ suspensions }) => !isOpen(suspensions)),
    run: suspendOrResumeOrg,
  },
  resumeOrg: {
    weight: 4,
    among: ({ orgs }) => orgs.filter(({ suspensions }) => isOpen(suspensions)),
    run: suspendOrResumeOrg,
  },
  suspendApp: {
    weight: 2,
    among: (world) => liveSubscriptions(world).filter(({ suspensions }) => !isOpen(suspensions)),
    run: suspendOrResumeApp,
  },
  resumeApp: {
    weight: 3,
    among: (world) => liveSubscriptions(world).filter(({ suspensions }) => isOpen(suspensions)),
    run: suspendOrResumeApp,
  },
};
