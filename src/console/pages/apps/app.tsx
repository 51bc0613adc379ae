// An app in a project: installing, activating and uninstalling it, any of which may go through checkout.
import type { ActivateResult, InstallResult } from "appyard/sdk";
import { usePlace } from "../../state/place.js";
import { Action, DialogAction } from "../../ui/action.js";
import { Empty, Notice } from "../../ui/notice.js";
import { LoadedPage, Page, Section } from "../../ui/page.js";
import { Status } from "../../ui/status.js";
import { Steps } from "../../ui/steps.js";
import { Table } from "../../ui/table.js";
import { Link, Tags, Time } from "../../ui/values.js";
import { InstanceTable } from "../instances/list.js";
import { costOfLeaving, Offers } from "../plans/offers.js";
import { Limits } from "../policy/limits.js";
import { About, AppIcon, VersionStatus } from "./listing.js";
import {
  HELD,
  installationState,
  isPaid,
  NEXT_STEPS,
  obstacleOf,
  type ProjectApp,
  useProjectApp,
} from "./project-app.js";
import { useCheckout } from "./use-checkout.js";

const isAllowed = ({ app, availability }: ProjectApp): boolean =>
  app.status !== "disabled" && !availability.denied && availability.entitlement !== "disabled";

const mayInstall = (projectApp: ProjectApp): boolean =>
  !projectApp.installation && isAllowed(projectApp) && projectApp.app.status === "active";

function mayActivate(projectApp: ProjectApp): boolean {
  const { installation, isOrgClosed } = projectApp;
  if (!installation || isOrgClosed) return false;
  return isAllowed(projectApp) && !installation.activated_at && !installation.suspended_at;
}

function Buttons({ projectApp }: { projectApp: ProjectApp }) {
  const { app, installation } = projectApp;
  const { client, root, can } = usePlace("Project");
  const { installations } = client;
  const checkout = useCheckout();
  const here = `${root}/apps/${app.slug}`;
  const canRun = !obstacleOf(projectApp);
  const look = canRun ? undefined : "primary";
  const isInstalling = mayInstall(projectApp);
  // An app with plans is activated from one of them.
  const isActivating = mayActivate(projectApp) && !app.has_plans;
  return (
    <>
      {installation && (
        <DialogAction
          needs="uninstallApp"
          label="Uninstall"
          title={`Uninstall ${app.display_name}?`}
          look="danger"
          run={() => installations.uninstall(app.slug)}
          done={checkout(`${app.display_name} is uninstalled.`, root)}
        >
          This ends its billing. Its instances have to be deleted first. {costOfLeaving(projectApp)}
        </DialogAction>
      )}
      {/* One element for both steps, so that the focus stays on it. */}
      {(isInstalling || isActivating) && (
        <Action<InstallResult | ActivateResult>
          needs={installation ? "activateApp" : "installApp"}
          label={installation ? "Activate" : "Install"}
          look={look}
          run={() => installations[installation ? "activate" : "install"](app.slug)}
          done={
            installation
              ? checkout(`${app.display_name} is activated.`, `${here}/setup`)
              : checkout(`${app.display_name} is installed.`, here)
          }
        />
      )}
      {canRun && can("createAppInstance") && (
        <Link class="button primary" to={`${here}/setup`}>
          Create an instance
        </Link>
      )}
    </>
  );
}

function NextSteps({ projectApp: { app, installation } }: { projectApp: ProjectApp }) {
  const steps: [string, string][] = [
    ["Install", "Adds the app to this project."],
    app.has_plans
      ? ["Choose a plan", "Activates the app, and starts its billing."]
      : ["Activate", "Starts its billing, and may take you to a checkout."],
    ["Create an instance", "Configure it, and an operator runs it."],
  ];
  return <Steps of={steps} reached={!installation ? 0 : installation.activated_at ? 2 : 1} />;
}

function App({ projectApp }: { projectApp: ProjectApp }) {
  const { app, versions, installation, policy } = projectApp;
  const { root, can } = usePlace("Project");
  const obstacle = obstacleOf(projectApp);
  const isNextStep = Object.values(NEXT_STEPS).some((step) => step === obstacle);
  // Taking a plan installs the app too.
  const mayTake = mayActivate(projectApp) || (mayInstall(projectApp) && can("installApp"));
  const showsSteps = isNextStep && isPaid(app) && can("installApp");
  return (
    <Page
      title={app.display_name}
      parent={[`${root}/apps`, "Catalog"]}
      mark={<AppIcon app={app} />}
      badge={installation && <Status of={installationState(app, installation)} />}
      about={`${isPaid(app) ? "Paid" : "Free"} · ${app.publisher} · ${app.category}`}
      actions={<Buttons projectApp={projectApp} />}
    >
      {app.status === "deprecated" && <Notice tone="warn">This app is deprecated, and takes no new installs.</Notice>}
      {obstacle && obstacle !== HELD && !showsSteps && <Notice tone="warn">{obstacle}</Notice>}
      {showsSteps && <NextSteps projectApp={projectApp} />}
      {app.has_plans && <Offers projectApp={projectApp} mayActivate={mayTake} />}
      <About app={app} />
      <Section title="Instances">
        <InstanceTable query={{ app_slug: app.slug }} empty={<Empty title="No instances of this app" />} />
      </Section>
      <Section title="Versions">
        <Table
          label="Versions"
          rows={versions}
          columns={{
            Version: ({ version }) => version,
            Status: (version) => <VersionStatus of={version} />,
            "Runs on": ({ runtime_backend }) => <code>{runtime_backend}</code>,
            Needs: ({ manifest }) => <Tags values={Object.keys(manifest.needs ?? {})} otherwise="Nothing" />,
            Published: ({ created_at }) => <Time at={created_at} />,
          }}
          empty={<Empty title="No version has been published" />}
        />
      </Section>
      {policy && <Limits policy={policy} />}
    </Page>
  );
}

export const AppPage = ({ id }: { id: string }) => (
  <LoadedPage query={useProjectApp(id)}>{(projectApp) => <App projectApp={projectApp} />}</LoadedPage>
);
