// Anyone can come by a role by signing up, so such a role opens only the part of the catalog that its org may use.
import { notFound } from "../../../contract/api-error.js";
import type { Scope } from "../../identity/access/index.js";
import { allowedAfterSignUp, appsWithPlans, upperLayers } from "./policies.js";
import type { Layers } from "./layers.js";

/** Undefined if the caller sees every app. */
export async function visibleApps({ db: { prisma }, grants }: Scope): Promise<string[] | undefined> {
  const orgIds = grants.flatMap(({ org_id }) => org_id ?? []);
  if (orgIds.length < grants.length) return undefined;
  const org_id = { in: [...new Set(orgIds)] };
  if (await prisma.org.count({ where: { id: org_id, signed_up_by_user_id: null } })) return undefined;
  const { global } = await upperLayers(prisma, {});
  const sold = await appsWithPlans(prisma);
  const orgs = await prisma.org.findMany({ where: { id: org_id }, select: { policy: true } });
  const allowed = orgs.flatMap(({ policy }) =>
    allowedAfterSignUp({ global, tenant: (policy?.rules ?? {}) as Layers["tenant"] }, sold),
  );
  // What an org took up while it could stays in sight.
  const entitled = await prisma.app.findMany({
    where: { entitlements: { some: { org_id, enabled: true } } },
    select: { slug: true },
  });
  return [...new Set([...allowed, ...entitled.map(({ slug }) => slug)])];
}

export async function checkVisible(scope: Scope, slug: string): Promise<void> {
  if ((await visibleApps(scope))?.includes(slug) === false) throw notFound(`app ${slug} in the catalog`);
}
