// What the instance in the form would cost, from a dry run.
import { useState } from "preact/hooks";
import { type AppInstanceCreate, AppyardError, type CostEstimate, type ErrorDetails, type Money } from "appyard/sdk";
import { isZero } from "../../../formats/money.js";
import { usePlace } from "../../state/place.js";
import { useQuery, useSteady } from "../../state/query.js";
import { useTypingPause } from "../../state/typing.js";
import { Notice } from "../../ui/notice.js";
import { Link } from "../../ui/values.js";
import { feeOf } from "../plans/terms.js";
import { labelOfLimit, LimitValue } from "../policy/limits.js";
import { money, unitName } from "../records/quantities.js";
import type { ProjectApp } from "./project-app.js";

type Request = Partial<AppInstanceCreate>;

const pricedPartOf = ({ app_version, gpus, sku, region, operating_mode }: Request) =>
  JSON.stringify([app_version, gpus, sku, region, operating_mode]);

const inWords = (amounts: Money[]): string => amounts.map(money).join(" and ");

function Cost({ of: { hourly, monthly, metered_units }, projectApp }: { of: CostEstimate; projectApp: ProjectApp }) {
  const plan = projectApp.offers.find(({ is_current }) => is_current)?.plan;
  if (!plan && hourly.length + metered_units.length === 0) return null;
  return (
    <Notice tone="plain">
      <strong>{hourly.length > 0 ? `About ${inWords(hourly)} an hour` : "Running it costs nothing by the hour"}</strong>
      {hourly.length > 0 && (
        <p>
          {plan && monthly.every(({ amount }) => isZero(amount))
            ? "A whole month of it fits in what the plan includes."
            : `Running all month, it adds about ${inWords(monthly)}, before tax and credit.`}
        </p>
      )}
      {metered_units.length > 0 && <p>Charged as it is used: {metered_units.map(unitName).join(", ")}.</p>}
      {plan && !isZero(plan.monthly_fee) && (
        <p class="fine">
          The fee of {plan.display_name}, {feeOf(plan)}, is not in this.
        </p>
      )}
    </Notice>
  );
}

function BeyondThePlan({ details, projectApp: { app, offers } }: { details: ErrorDetails; projectApp: ProjectApp }) {
  const { root, can } = usePlace();
  const { plans: keys = [], key: broken } = details;
  const limits = Object.entries(offers.find(({ is_current }) => is_current)?.plan.limits ?? {});
  const [name, value] = limits.find(([key]) => key === broken) ?? [];
  const names = keys.map((key) => offers.find(({ plan }) => plan.key === key)?.plan.display_name ?? key);
  return (
    <Notice tone="warn">
      <strong>This is more than the project's plan allows.</strong>
      {name && value !== undefined && (
        <p>
          {labelOfLimit(name)}: <LimitValue name={name} value={value} />
        </p>
      )}
      {names.length === 0 ? (
        <p>No other plan allows it either.</p>
      ) : (
        <p>
          {new Intl.ListFormat("en", { type: "disjunction" }).format(names)} would allow it.{" "}
          {!can("putPlanSubscription") && "A project admin can change the plan. "}
          <Link to={`${root}/apps/${app.slug}`}>See the plans</Link>
        </p>
      )}
    </Notice>
  );
}

interface Props {
  projectApp: ProjectApp;
  /** Undefined while the form has a mistake that it can see by itself. */
  request: Request | undefined;
  dryRun: (request: Request) => Promise<{ estimate: CostEstimate } | void>;
}

/** It is advice: the create itself says what is wrong with a request. */
export function Estimate({ projectApp, request, dryRun }: Props) {
  const plan = projectApp.subscription?.plan;
  const [asked, setAsked] = useState(request);
  const query = useSteady(useQuery(async () => (asked && (await dryRun(asked))) ?? null, [asked, plan], []));
  const { data, error, isBehind } = query;
  const isCurrent = Boolean(request && asked && pricedPartOf(request) === pricedPartOf(asked));
  const isBeyond = error instanceof AppyardError && error.details?.layer === "plan";
  // Only some fields bear on the price, but any may have been what the server refused.
  useTypingPause(
    () => (!isCurrent || (error !== undefined && !isBeyond)) && setAsked(request),
    [JSON.stringify(request)],
  );

  if (isCurrent && !isBehind) {
    if (data) return <Cost of={data.estimate} projectApp={projectApp} />;
    if (isBeyond) return <BeyondThePlan details={error.details ?? {}} projectApp={projectApp} />;
  }
  if (!projectApp.app.has_plans && !data?.estimate.hourly.length) return null;
  const isComing = request && (!isCurrent || isBehind);
  return (
    <Notice tone="plain">
      {isComing ? "Working out its cost…" : "Its cost shows here once the form is complete, and would be accepted."}
    </Notice>
  );
}
