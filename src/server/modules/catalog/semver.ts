import semver from "semver";
import { invalidField } from "../../contract/api-error.js";

/** The library forgives a leading `v` and spaces, which would give one version several names. */
export const isSemver = (text: string): boolean => /^\d\S*$/.test(text) && semver.valid(text) !== null;

export function checkSemver(field: string, text: string | undefined): void {
  if (text !== undefined && !isSemver(text))
    throw invalidField(field, "must be a semantic version, such as 1.2.0 or 2.0.0-rc.1");
}

/** Highest first. Build metadata has no rank in semver, so its text decides. */
export const byRank = (a: string, b: string): number => semver.compareBuild(b, a) || Number(a < b) - Number(a > b);
