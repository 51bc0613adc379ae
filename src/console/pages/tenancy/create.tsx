// Making orgs and projects.
import type { OperationId, ProjectCreate } from "appyard/sdk";
import { NAME, text } from "../../form/fields.js";
import { useAddress } from "../../state/address.js";
import { useSession } from "../../state/place.js";
import { DialogAction } from "../../ui/action.js";
import { slugOf } from "../../ui/format.js";

const FIELDS = {
  display_name: NAME,
  slug: text("Slug", { hint: "Lower-case letters, digits and hyphens. By default it is made from the name." }),
};

interface Props {
  what: string;
  needs: OperationId;
  create: (body: ProjectCreate) => Promise<{ id: string }>;
  /** Where those that are made live, if the caller has a part in them. */
  under?: string;
}

export function NewPlace({ what, needs, create, under }: Props) {
  const { go } = useAddress();
  return (
    <DialogAction
      needs={needs}
      label={`New ${what}`}
      confirm="Create"
      look="primary"
      fields={FIELDS}
      run={({ display_name, slug }: { display_name: string; slug?: string }) =>
        create({ display_name, slug: slug ?? slugOf(display_name) })
      }
      done={under ? ({ id }) => go(`${under}/${id}`) : `The ${what} is made.`}
    />
  );
}

export function NewOrg() {
  const { orgs } = useSession().appyard.admin;
  return <NewPlace what="org" needs="createOrg" create={orgs.create} under="/orgs" />;
}
