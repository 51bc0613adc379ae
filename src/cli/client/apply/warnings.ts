// What the server would accept, and is probably a mistake all the same.
import type { Manifest, PlanPut } from "appyard/sdk";
import { ApiError, compileConfigSchema, doubtsAbout, reviewConfigSchema } from "../../../server/rules.js";
import { checkRuntime, type Trial, type Version } from "../../../authoring/index.js";
import { positionIn } from "../documents/index.js";
import type { Problem } from "../../../documents/problem.js";
import type { Path } from "../../../formats/json.js";
import type { Resource } from "./check.js";

export interface Warning {
  /** Within the document. The warning gets the line of the nearest part that is there. */
  path: Path;
  message: string;
}

/** Finds probable mistakes in a document that the server would accept. */
export type Lint = (resource: Resource) => Warning[];

const ofConfigSchema: Lint = ({ kind, fields }) =>
  kind === "AppVersion" ? reviewConfigSchema((fields.manifest as Manifest).config_schema) : [];

export const versionOf = ({ fields }: Resource): Version & { app: string } =>
  fields as unknown as Version & { app: string };

export function fillerOf({ manifest }: Version): Trial["fill"] {
  const check = compileConfigSchema(manifest.config_schema);
  return (config) => {
    try {
      return check(config).filled;
    } catch (error) {
      if (error instanceof ApiError) return undefined;
      throw error;
    }
  };
}

export const runtimeWarnings = (version: Version, given?: Trial["given"]): Warning[] =>
  checkRuntime(version, { given, fill: fillerOf(version) }).map(({ path, message }) => ({
    path: ["manifest", ...path],
    message,
  }));

const ofRuntime: Lint = (resource) => (resource.kind === "AppVersion" ? runtimeWarnings(versionOf(resource)) : []);

const ofPlan: Lint = ({ kind, fields }) =>
  kind === "Plan"
    ? doubtsAbout(fields as Parameters<typeof doubtsAbout>[0]).map((message) => ({ path: [], message }))
    : [];

/** A price by the hour that lacks its `per` is 3,600 times too high, and is fixed by the plan's first subscriber. */
const ofTimePrices: Lint = ({ kind, fields }) =>
  (kind === "Plan" ? ((fields as PlanPut).prices ?? []) : []).flatMap(({ unit, per }, at) => {
    const message = `The price of ${unit} is for one second. Write per: 3600 for an hour, or per: 1 if that is meant.`;
    return unit.endsWith("_seconds") && per === undefined ? [{ path: ["prices", String(at)], message }] : [];
  });

/** The lints that every check of files runs. */
export const LINTS: Lint[] = [ofConfigSchema, ofRuntime, ofPlan, ofTimePrices];

export const warningsOf = (resource: Resource, lints: Lint[]): Problem[] =>
  lints
    .flatMap((lint) => lint(resource))
    .filter(({ message }, at, all) => all.findIndex((other) => other.message === message) === at)
    .map(({ path, message }) => ({ ...positionIn(resource.document, path), message }))
    .sort((a, b) => (a.line ?? 0) - (b.line ?? 0));
