// Publishing to the catalog, and withdrawing from it.
import {
  type AppPut,
  type AppVersion,
  type AppVersionPublish,
  type PublishedAppVersion,
  RUNTIME_BACKENDS,
  type WithdrawnAppVersion,
} from "appyard/sdk";
import { choice, flag, json, optionsOf, SLUG, text } from "../../form/fields.js";
import { useAddress } from "../../state/address.js";
import { useSession } from "../../state/place.js";
import { useQuery } from "../../state/query.js";
import { DialogAction, EditAction } from "../../ui/action.js";
import { mayLoadIcon } from "../../ui/app-mark.js";
import { announce, announceOrWarn, showMessage } from "../../ui/dialog.js";
import { words } from "../../ui/format.js";
import { Empty, Notice } from "../../ui/notice.js";
import { LoadedPage, Page, Section } from "../../ui/page.js";
import { Status } from "../../ui/status.js";
import { PagedTable } from "../../ui/table.js";
import { Json, Link, Time, TwoLines } from "../../ui/values.js";
import { About, AppIcon, VersionStatus } from "../apps/listing.js";
import { isPaid } from "../apps/project-app.js";
import { Plans } from "../plans/manage.js";
import { Subscriptions } from "../plans/subscriptions.js";
import { APP_FIELDS, bodyOf, valuesOf } from "./app-form.js";
import { RuntimeWarnings } from "./runtime-warnings.js";

export function AdminCatalogPage() {
  const { appyard } = useSession();
  const { go } = useAddress();
  const create = (
    <DialogAction
      needs="putApp"
      label="New app"
      confirm="Create"
      look="primary"
      fields={{ ...APP_FIELDS, slug: SLUG }}
      taken="The catalog already has an app with this slug. Give another."
      run={({ slug, ...app }: AppPut & { slug: string }, absent) => appyard.admin.catalog.put(slug, app, absent)}
      done={({ slug }) => go(`/admin/catalog/${slug}`)}
    />
  );
  return (
    <Page title="Catalog" about="The apps that tenants are offered." actions={create}>
      <PagedTable
        label="Apps"
        search="Search the catalog"
        list={appyard.catalog.list}
        columns={{
          App: ({ slug, display_name }) => (
            <TwoLines under={slug}>
              <Link to={`/admin/catalog/${slug}`}>{display_name}</Link>
            </TwoLines>
          ),
          Status: ({ status }) => <Status of={status} />,
          Billing: (app) => (app.has_plans ? "By plan" : isPaid(app) ? "Paid" : "Free"),
          Publisher: ({ publisher }) => publisher,
          Category: ({ category }) => category,
        }}
        empty={<Empty title="No apps yet">Make an app, and then publish its first version.</Empty>}
      />
    </Page>
  );
}

function reportPublication({ version, status, warnings }: PublishedAppVersion): void {
  if (status !== "active")
    return showMessage(
      `${version} stays ${status}`,
      <p>It was published before, and publishing it again changes nothing. Publish it under a new version.</p>,
    );
  announceOrWarn(
    `${version} is published`,
    warnings.map(({ message }) => message),
  );
}

const reportWithdrawal = ({ version, status, live_instances }: WithdrawnAppVersion) =>
  announce(`${version} is ${status}. Instances that still have it: ${live_instances}.`);

function VersionButtons({ of: { app_slug: slug, version, status, preview, manifest } }: { of: AppVersion }) {
  const { catalog } = useSession().appyard.admin;
  return (
    <>
      <button onClick={() => showMessage(`Manifest of ${version}`, <Json value={manifest} />)}>Manifest</button>
      {preview && status !== "disabled" && (
        <DialogAction
          needs="releaseAppVersion"
          label="Release"
          title={`Release ${version}?`}
          run={() => catalog.release(slug, version)}
          done={`${version} is released.`}
        >
          It can then be the default for new instances, and cannot become a preview again.
        </DialogAction>
      )}
      {status === "active" && (
        <DialogAction
          needs="deprecateAppVersion"
          label="Deprecate"
          title={`Deprecate ${version}?`}
          run={() => catalog.deprecate(slug, version)}
          done={reportWithdrawal}
        >
          It is no longer the default, and its instances get a warning.
        </DialogAction>
      )}
      {status !== "disabled" && (
        <DialogAction
          needs="disableAppVersion"
          label="Disable"
          title={`Disable ${version}?`}
          look="danger"
          run={() => catalog.disable(slug, version)}
          done={reportWithdrawal}
        >
          No instance can be created with it or upgraded to it. Those that run go on running.
        </DialogAction>
      )}
    </>
  );
}

export function AdminAppPage({ id: slug }: { id: string }) {
  const { catalog, admin } = useSession().appyard;
  const query = useQuery(() => Promise.all([catalog.get(slug), catalog.listVersions(slug, { limit: 1 }).page()]));
  return (
    <LoadedPage query={query}>
      {([
        app,
        {
          items: [latest],
        },
      ]) => (
        <Page
          title={app.display_name}
          parent={["/admin/catalog", "Catalog"]}
          mark={<AppIcon app={app} />}
          badge={<Status of={app.status} />}
          about={`${slug} · ${isPaid(app) ? "Paid" : "Free"} · ${app.publisher} · ${app.category}`}
          actions={
            <>
              <EditAction
                needs="putApp"
                label="Edit"
                title={`Edit ${slug}`}
                confirm="Save"
                fields={{
                  ...APP_FIELDS,
                  status: choice("Status", optionsOf(["active", "deprecated", "disabled"], words), { required: true }),
                }}
                read={() => catalog.get(slug)}
                initial={valuesOf}
                run={(body: AppPut, unchanged) => admin.catalog.put(slug, bodyOf(body), unchanged)}
              />
              <DialogAction
                needs="publishAppVersion"
                label="Publish a version"
                confirm="Publish"
                look="primary"
                fields={{
                  version: text("Version", { required: true, hint: "Such as 1.2.0." }),
                  runtime_backend: choice("Runs on", optionsOf(RUNTIME_BACKENDS), { required: true }),
                  manifest: json("Manifest", {
                    required: true,
                    initial: { config_schema: { type: "object", properties: {} }, runtime: {} },
                  }),
                  preview: flag("Preview", { hint: "Until it is released, it runs only where it is named." }),
                }}
                initial={latest && { ...latest, version: undefined }}
                review={({ runtime_backend }, { manifest }) => (
                  <RuntimeWarnings manifest={manifest} backend={runtime_backend} />
                )}
                run={({ version, ...body }: AppVersionPublish & { version: string }) =>
                  admin.catalog.publish(slug, version, body)
                }
                done={reportPublication}
              >
                A version never changes once it is published.
              </DialogAction>
            </>
          }
        >
          {app.icon && !mayLoadIcon(app.icon) && (
            <Notice>
              The icon is not shown, since its host would learn who reads the catalog. Choose an image under Edit, or
              add {new URL(app.icon).origin} to the server's APPYARD_ICON_ORIGINS.
            </Notice>
          )}
          <About app={app} />
          <Section title="Versions">
            <PagedTable
              label="Versions"
              list={(paging) => catalog.listVersions(slug, paging)}
              columns={{
                Version: ({ version }) => version,
                Status: (version) => <VersionStatus of={version} />,
                "Runs on": ({ runtime_backend }) => <code>{runtime_backend}</code>,
                Published: ({ created_at }) => <Time at={created_at} />,
              }}
              actions={(version) => <VersionButtons of={version} />}
              empty={<Empty title="No versions yet">Publish one, and projects can run the app.</Empty>}
            />
          </Section>
          <Plans slug={slug} hasPlans={app.has_plans} />
          {app.has_plans && <Subscriptions title="Subscribers" app_slug={slug} />}
        </Page>
      )}
    </LoadedPage>
  );
}
