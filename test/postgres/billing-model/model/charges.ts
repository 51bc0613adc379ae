// What a month comes to, from what the test did and from nothing that the server said. The month is cut at every moment
// at which anything happened, and each piece is judged by its first millisecond.
//
// A span is `{ from, to }`, holds its start but not its end, and ends at Infinity while it is open.
import { endOf, exact, Fraction, groupBy, inMinorUnits, startOf, sum, total, ZERO } from "./numbers.js";

export const holding = (spans, time) => spans.find(({ from, to }) => from <= time && time < to);

function piecesOf(spans, first, end) {
  const times = [first, end, ...spans.flatMap(({ from, to }) => [from, to])];
  const cuts = [...new Set(times)].filter((time) => first <= time && time <= end).sort((a, b) => a - b);
  return cuts.slice(1).map((to, index) => ({ at: cuts[index], ms: BigInt(to - cuts[index]) }));
}

const monthOf = (period) => BigInt(endOf(period) - startOf(period));

function feesOf(subscription, period, through, reach) {
  const { project, app, terms, trials, suspensions } = subscription;
  const waivers = {
    "a trial": trials,
    "an installation's suspension": suspensions,
    "an org's suspension": project.org.suspensions,
  };
  const pieces = piecesOf([...terms, ...Object.values(waivers).flat()], startOf(period), through);
  return [...new Set(terms.map(({ plan }) => plan))].map((plan) => {
    const held = pieces.filter(({ at }) => holding(terms, at)?.plan === plan);
    const paid = held.filter(({ at }) => {
      const causes = Object.keys(waivers).filter((cause) => holding(waivers[cause], at));
      if (Number(plan.monthly_fee) > 0 && causes.length === 1) reach(`a fee waived for ${causes[0]}`);
      if (Number(plan.monthly_fee) > 0 && causes.length > 1) reach("a fee waived for two causes at once");
      return causes.length === 0;
    });
    const share = new Fraction(
      sum(paid, ({ ms }) => ms),
      monthOf(period),
    );
    const minorUnits = inMinorUnits(exact(plan.monthly_fee).times(share), plan.currency).rounded();
    return {
      project,
      app,
      subscription,
      plan,
      period,
      currency: plan.currency,
      minorUnits,
      quantities: [{ unit: "months", quantity: share }],
    };
  });
}

/** An org's own rate wins, then an app's, then the latest. */
function rateFor(rates, { project, app }, unit, time) {
  const applies = (rate) =>
    rate.unit === unit &&
    holding([rate], time) &&
    (rate.org ?? project.org) === project.org &&
    (rate.app ?? app) === app;
  return rates
    .filter(applies)
    .sort((a, b) => !!a.org - !!b.org || !!a.app - !!b.app || a.from - b.from)
    .at(-1);
}

/** Each bit of an instance's usage, with the plan's price or else the rate that held then. */
function usageOf(instance, { subscriptions, rates }, period, through) {
  const own = subscriptions.filter(({ project, app }) => project === instance.project && app === instance.app);
  const terms = own.flatMap((subscription) => subscription.terms.map((term) => ({ ...term, subscription })));
  const metered = piecesOf([...instance.runs, ...terms, ...rates], startOf(period), through).flatMap(({ at, ms }) => {
    const run = holding(instance.runs, at);
    if (!run) return [];
    return [
      { at, unit: "instance_seconds", quantity: new Fraction(ms, 1000) },
      { at, unit: "gpu_seconds", quantity: new Fraction(ms * BigInt(run.gpus), 1000) },
    ];
  });
  const reported = instance.reports.filter(({ at }) => startOf(period) <= at && at < through);
  return [...metered, ...reported].map(({ at, unit, quantity }) => {
    const { subscription, plan } = holding(terms, at) ?? {};
    const price = plan?.prices.find((each) => each.unit === unit);
    const pricedBy = price ? { plan, price } : { rate: rateFor(rates, instance, unit, at) };
    return { instance, subscription, unit, quantity, ...pricedBy };
  });
}

function tieredCost({ included = "0", tiers, per }, quantity, share, reach) {
  const free = exact(included).times(share);
  const kind = share.compare(exact(1)) === 0 ? "whole" : "shrunk";
  if (free.compare(ZERO) > 0) reach(`usage ${quantity.compare(free) > 0 ? "beyond" : "within"} included units`);
  const bounds = [ZERO, ...tiers.map(({ up_to }) => (up_to ? exact(up_to).times(share) : quantity))];
  return total(
    tiers.map(({ price }, index) => {
      const units = quantity.min(bounds[index + 1]).minus(free.max(bounds[index]));
      if (units.compare(ZERO) <= 0) return ZERO;
      if (index > 0) reach(`usage beyond a ${kind} tier`);
      return units.times(exact(price)).over(exact(per));
    }),
  );
}

/** By largest remainder, with ties to the lower id. */
function handOut(minorUnits, users, reach) {
  const all = total(users.map(({ quantity }) => quantity));
  const parts = users.map((user) => {
    const { top, bottom } = exact(minorUnits).times(user.quantity).over(all);
    return { ...user, minorUnits: top / bottom, remainder: new Fraction(top % bottom, bottom) };
  });
  parts.sort((a, b) => b.remainder.compare(a.remainder) || (a.instance.id < b.instance.id ? -1 : 1));
  const left = Number(minorUnits - sum(parts, (part) => part.minorUnits));
  if (left > 0) reach("a remainder handed out");
  return parts.map((part, index) => ({ ...part, minorUnits: part.minorUnits + (index < left ? 1n : 0n) }));
}

/** `usage` is all of one subscription, plan and unit. */
function chargesByPlan(usage, period, reach) {
  const [{ subscription, plan, price }] = usage;
  const held = piecesOf(subscription.terms, startOf(period), endOf(period)).filter(
    ({ at }) => holding(subscription.terms, at)?.plan === plan,
  );
  const share = new Fraction(
    sum(held, ({ ms }) => ms),
    monthOf(period),
  );
  const users = groupBy(usage, ({ instance }) => instance).map((own) => ({
    ...own[0],
    currency: plan.currency,
    quantities: own,
    quantity: total(own.map(({ quantity }) => quantity)),
  }));
  const cost = tieredCost(price, total(users.map(({ quantity }) => quantity)), share, reach);
  return handOut(inMinorUnits(cost, plan.currency).rounded(), users, reach);
}

/** `usage` is all of one instance, currency and subscription or none. */
function chargeByRates(usage, reach) {
  const [{ instance, subscription, rate }] = usage;
  if (instance.app.plans.length > 0)
    reach(`a rate for an app with plans, ${subscription ? "under" : "outside"} a subscription`);
  const cost = total(usage.map((each) => each.quantity.times(exact(each.rate.price)).over(exact(each.rate.per))));
  return {
    instance,
    subscription,
    quantities: usage,
    currency: rate.currency,
    minorUnits: inMinorUnits(cost, rate.currency).rounded(),
  };
}

/** An org's fees, usage and its charges in a period, before `now`. A fee has no `instance`, and a rate's charge no `plan`. */
export function monthFor(history, org, period, now, reach) {
  const through = Math.min(now, endOf(period));
  const isOwn = ({ project }) => project.org === org;
  const usage = history.instances
    .filter(isOwn)
    .flatMap((instance) => usageOf(instance, history, period, through))
    .filter(({ quantity }) => quantity.compare(ZERO) > 0);
  const byPlan = groupBy(
    usage.filter(({ plan }) => plan),
    ({ subscription, plan, unit }) => `${subscription.id} ${plan.key} ${unit}`,
  ).flatMap((each) => chargesByPlan(each, period, reach));
  const byRates = groupBy(
    usage.filter(({ rate }) => rate),
    ({ instance, subscription, rate }) => `${instance.id} ${subscription?.id} ${rate.currency}`,
  ).map((each) => chargeByRates(each, reach));
  const charges = [
    ...history.subscriptions.filter(isOwn).flatMap((each) => feesOf(each, period, through, reach)),
    ...[...byPlan, ...byRates].map((each) => ({
      ...each,
      period,
      project: each.instance.project,
      app: each.instance.app,
    })),
  ];
  return { usage, charges };
}
