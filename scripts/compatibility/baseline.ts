// The baseline's files: JSON with one entry to a line, so that a diff shows what a release added.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { findBreaks } from "./find-breaks.js";
import type { Surface } from "./shape.js";

export const emptySurface = (): Surface => ({ accepts: {}, gives: {}, shapes: {}, names: {}, migrations: {} });

const PARTS = Object.keys(emptySurface()) as (keyof Surface)[];
const pathOf = (folder: string, part: string): string => join(folder, `${part}.json`);

const readBaseline = (folder: string): Surface =>
  Object.fromEntries(
    PARTS.map((part) => [part, JSON.parse(readFileSync(pathOf(folder, part), "utf8"))]),
  ) as unknown as Surface;

function writeBaseline(folder: string, surface: Surface): void {
  mkdirSync(folder, { recursive: true });
  for (const part of PARTS) {
    const lines = Object.entries(surface[part]).map(
      ([name, value]) => `${JSON.stringify(name)}: ${JSON.stringify(value)}`,
    );
    writeFileSync(pathOf(folder, part), `{\n${lines.sort().join(",\n")}\n}\n`);
  }
}

/** Returns the breaks. An update happens only if there are none, and `force` looks for none. */
export function checkBaseline(folder: string, surface: Surface, { update = false, force = false } = {}): string[] {
  if (force && !update) throw new Error("--force goes with --update.");
  if (!force && !existsSync(folder)) throw new Error(`There is no baseline in ${folder}.`);
  const breaks = force ? [] : findBreaks(readBaseline(folder), surface);
  if (update && breaks.length === 0) writeBaseline(folder, surface);
  return breaks;
}
