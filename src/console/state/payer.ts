// How the open org pays, or the open project's org, for those who may know.
import { createContext } from "preact";
import { useContext } from "preact/hooks";
import type { Collection } from "appyard/sdk";
import { canOf, type OrgPlace, type Place, useSession } from "./place.js";
import { useQuery } from "./query.js";

export interface Payer {
  org: OrgPlace;
  collection: Collection;
}

export const PayerContext = createContext<Payer | undefined>(undefined);

/** Undefined until it is known, where the server takes no payments, and for whoever may not read the org's bills. */
export const usePayer = (): Payer | undefined => useContext(PayerContext);

/** A project's permissions name none of its org's operations, so those are asked for apart. */
function useOrgOf(place: Place): OrgPlace | undefined {
  const { appyard, me } = useSession();
  const org = place.level === "Project" ? place.org : undefined;
  const hasRole = me.roles.some(({ org_id, project_id }) => org_id === org?.id && !project_id);
  async function read(): Promise<OrgPlace | undefined> {
    if (!org || !hasRole) return undefined;
    const client = appyard.org(org.id);
    const can = canOf(await client.permissions());
    return { level: "Org", name: org.display_name, root: `/orgs/${org.id}`, can, client, org };
  }
  const { data } = useQuery(read, [org?.id, hasRole], ["action"]);
  return place.level === "Org" ? place : data;
}

export function usePayerOf(place: Place): Payer | undefined {
  const org = useOrgOf(place);
  const client = org?.can("getCollection") ? org.client : undefined;
  const { data: collection } = useQuery(async () => client?.collection.get(), [client === undefined]);
  return org && collection && collection.mode !== "off" ? { org, collection } : undefined;
}
