import type { Rename } from "appyard/sdk";
import { NAME } from "../../form/fields.js";
import { usePlace } from "../../state/place.js";
import { EditAction } from "../../ui/action.js";
import { Page } from "../../ui/page.js";
import { Copyable, Facts, Time } from "../../ui/values.js";
import { Archive } from "./archive.js";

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
    </Page>
  );
}
