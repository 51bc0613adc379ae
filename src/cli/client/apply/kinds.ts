// The file format of `apply`. A document is the body of one of the contract's operations, with what names its target.
import { contract, type Schema } from "../contract.js";

/** The kinds of document, in the order of applying: an entitlement needs its app, and is checked against the policies. */
export const KINDS = ["PlatformPolicy", "OrgPolicy", "App", "AppVersion", "Plan", "Entitlement"] as const;
export type Kind = (typeof KINDS)[number];

const ref = (name: string): Schema => ({ $ref: `#/components/schemas/${name}` });
const place = { type: "string", minLength: 1 };

const FORMS: Record<Kind, { body: string; required: Record<string, Schema>; optional: Record<string, Schema> }> = {
  PlatformPolicy: { body: "Policy", required: {}, optional: {} },
  OrgPolicy: { body: "Policy", required: {}, optional: { org: place } },
  App: { body: "AppPut", required: { slug: ref("Slug") }, optional: {} },
  AppVersion: {
    body: "AppVersionPublish",
    required: { app: ref("Slug"), version: ref("Semver") },
    optional: { status: ref("CatalogStatus") },
  },
  Plan: { body: "PlanPut", required: { app: ref("Slug"), key: ref("Slug") }, optional: {} },
  Entitlement: { body: "EntitlementPut", required: { app: ref("Slug") }, optional: { project: place } },
};

export const bodySchemaOf = (kind: Kind): Schema => contract().components.schemas[FORMS[kind].body] ?? {};

export const bodyFieldsOf = (kind: Kind): string[] => Object.keys(bodySchemaOf(kind).properties ?? {});

export function schemaOf(kind: Kind) {
  const { required, optional } = FORMS[kind];
  const body = bodySchemaOf(kind);
  return {
    type: "object",
    additionalProperties: false,
    // A place to keep anchors, or another tool's notes.
    patternProperties: { "^x-": true },
    required: [...Object.keys(required), ...(body.required ?? [])],
    properties: { api_version: { enum: ["v1"] }, kind: true, ...required, ...optional, ...body.properties },
  };
}
