import type { Rename } from "appyard/sdk";
import { NAME } from "../../form/fields.js";
import { usePlace } from "../../state/place.js";
import { EditAction } from "../../ui/action.js";
import { Page, Section } from "../../ui/page.js";
import { Copyable, Facts, Link, Time } from "../../ui/values.js";
import { Export } from "../off-boarding/export.js";
import { Archive } from "./archive.js";

function Leaving() {
  const { root, can } = usePlace("Org");
  const offBoard = can("previewOffBoarding") && (
    <Link class="button" to={`${root}/off-boarding`}>
      Off-boarding
    </Link>
  );
  return (
    <Section
      title="Leaving"
      about="An owner can export the org's records, and off-board it, which deletes all that it runs and ends its billing. You see what that would do first."
      actions={[<Export />, offBoard]}
    />
  );
}

export function SettingsPage() {
  const place = usePlace("Project", "Org");
  const { client, level, name } = place;
  const subject = place.level === "Project" ? place.project : place.org;
  const buttons = (
    <>
      <Archive />
      <EditAction
        needs={`update${level}`}
        label="Rename"
        fields={{ display_name: NAME }}
        read={(): Promise<object> => client.get()}
        run={(body: Rename, unchanged): Promise<object> => client.update(body, unchanged)}
      />
    </>
  );
  return (
    <Page title="Settings" actions={!subject.archived_at && buttons}>
      <div class="panel">
        <Facts
          of={{
            Name: name,
            Slug: <Copyable value={subject.slug} what="slug" />,
            Id: <Copyable value={subject.id} what="id" />,
            Created: <Time at={subject.created_at} exact />,
          }}
        />
      </div>
      {level === "Org" && <Leaving />}
    </Page>
  );
}
