// Installing and suspending on a tenant's behalf. With no central, this is how a paid app gets activated.
import type { ActivationOverride, InstallationOverride, InstallationResume, InstallationSummary } from "appyard/sdk";
import { flag, lookup, REASON } from "../../form/fields.js";
import { usePlace, useSession } from "../../state/place.js";
import { DialogAction } from "../../ui/action.js";
import type { Find } from "../../ui/lookup.js";
import { Empty } from "../../ui/notice.js";
import { Page } from "../../ui/page.js";
import { Status } from "../../ui/status.js";
import { PagedTable } from "../../ui/table.js";
import { useFilter } from "../../ui/use-filter.js";
import { Time, TwoLines } from "../../ui/values.js";
import { installationState } from "../apps/project-app.js";
import { feeOf } from "../plans/terms.js";
import { ProjectName, useAppFilter, useOrgFilter } from "./across.js";
import { useFinders } from "./finders.js";

const OVERRIDES = {
  activate: ["forceActivateApp", "Activate", "The project can then run it."],
  suspend: ["suspendApp", "Suspend", "Its instances are stopped, and their data is kept."],
  resume: ["resumeApp", "Resume", "The instances that the suspension stopped are started."],
  uninstall: ["forceUninstallApp", "Uninstall", "Its instances have to be deleted first."],
} as const;

function Buttons({ of }: { of: InstallationSummary }) {
  const { project_id, app_id, activated_at, suspended_by = [], app_name, project_name, org_name } = of;
  const { installations } = usePlace("Platform").client;
  const offered: (keyof typeof OVERRIDES)[] =
    suspended_by.length > 0 ? ["resume"] : activated_at ? ["suspend"] : ["activate", "suspend"];
  const { plans } = useSession().appyard;
  const findPlans: Find = async (search = "") =>
    (await plans.list(app_id, { status: "active", limit: 100 }).toArray())
      .map((plan) => ({ value: plan.key, label: `${plan.display_name} (${plan.key}): ${feeOf(plan)}` }))
      .filter(({ label }) => label.toLowerCase().includes(search.toLowerCase()));
  const liftsCentral = flag("Lift central's suspension too");
  return (
    <>
      {[...offered, "uninstall" as const].map((action) => {
        const [needs, label, effect] = OVERRIDES[action];
        return (
          <DialogAction
            key={action}
            needs={needs}
            label={label}
            title={`${label} ${app_name} in ${project_name}, of ${org_name}?`}
            look={action === "uninstall" ? "danger" : undefined}
            fields={{
              reason: REASON,
              plan: action === "activate" && lookup("Plan", findPlans, { hint: "For an app that has more than one." }),
              override_central: action === "resume" && suspended_by.includes("central") && liftsCentral,
            }}
            run={async (body: InstallationResume & ActivationOverride) =>
              void (await installations[action](project_id, app_id, body))
            }
          >
            {effect} Central is not told.
          </DialogAction>
        );
      })}
    </>
  );
}

export function InstallationsPage() {
  const { installations } = usePlace("Platform").client;
  const find = useFinders();
  const [state, states] = useFilter("State", ["installed", "activated", "suspended"]);
  const [app_slug, apps] = useAppFilter();
  const [org_id, orgs] = useOrgFilter();
  const install = (
    <DialogAction
      needs="forceInstallApp"
      label="Install for a project"
      confirm="Install"
      look="primary"
      fields={{
        project_id: lookup("Project", find.projects, { required: true }),
        app_slug: lookup("App", find.apps, { required: true }),
        reason: REASON,
      }}
      run={({ project_id, app_slug, ...body }: InstallationOverride & { project_id: string; app_slug: string }) =>
        installations.install(project_id, app_slug, body)
      }
    >
      This is for a tenant that you invoice yourself. Central is not told.
    </DialogAction>
  );
  return (
    <Page title="Installations" about="Which project has bought which app." actions={install}>
      <div class="filters">{[states, apps, orgs]}</div>
      <PagedTable
        label="Installations"
        list={(paging) => installations.list({ ...paging, state, app_slug, org_id })}
        filters={[state, app_slug, org_id]}
        search="Search installations"
        columns={{
          App: ({ app_id, app_name }) => <TwoLines under={app_name !== app_id && app_id}>{app_name}</TwoLines>,
          Project: (installation) => <ProjectName of={installation} />,
          State: (each) => (
            <Status
              of={installationState(undefined, each)}
              why={each.suspended_by && `By ${each.suspended_by.join(" and ")}`}
            />
          ),
          Installed: ({ installed_at }) => <Time at={installed_at} />,
        }}
        actions={(installation) => <Buttons of={installation} />}
        empty={
          state || app_slug || org_id ? (
            <Empty title="No installation fits these filters" />
          ) : (
            <Empty title="No installations">They appear here as projects install apps.</Empty>
          )
        }
      />
    </Page>
  );
}
