// Compares all that a release promised with all that the code offers now.
import { ShapeComparison } from "./compare-shapes.js";
import type { Direction, Surface } from "./shape.js";

function shapeBreaks(before: Surface, after: Surface): string[] {
  const comparison = new ShapeComparison(before.shapes, after.shapes);
  const compare = (part: "accepts" | "gives", direction: Direction) =>
    Object.entries(before[part]).flatMap(([at, was]) => {
      const is = after[part][at];
      return is ? comparison.breaks(was, is, direction, at) : [`${at}: is gone`];
    });
  const found = [...compare("accepts", "in"), ...compare("gives", "out")];
  // An exported type that no function takes or gives is one that programs read.
  const unreached = Object.keys(before.shapes).filter((ref) => !comparison.reached.has(ref) && ref in after.shapes);
  for (const ref of unreached.filter((name) => /^type [^.]+$/.test(name)))
    found.push(...comparison.breaks({ ref }, { ref }, "out", ref));
  return found;
}

const isDemand = (name: string): boolean => name.startsWith("requires ");

const nameBreaks = (before: Surface, after: Surface): string[] =>
  Object.entries(before.names).flatMap(([list, were]) => {
    const are = after.names[list];
    if (!are) return [`${list}: is gone`];
    return [
      ...were.filter((name) => !isDemand(name) && !are.includes(name)).map((name) => `${list}: ${name} is gone`),
      ...are.filter((name) => isDemand(name) && !were.includes(name)).map((name) => `${list}: now ${name}`),
    ];
  });

function migrationBreaks({ migrations: before }: Surface, { migrations: after }: Surface): string[] {
  const last = Object.keys(before).sort().at(-1) ?? "";
  return Object.keys({ ...before, ...after }).flatMap((name) => {
    // It would run before the released ones on a new database, and after them on an old one.
    if (!(name in before)) return name < last ? [`migration ${name}: sorts before the released ${last}`] : [];
    return before[name] === after[name] ? [] : [`migration ${name}: ${name in after ? "was edited" : "is gone"}`];
  });
}

export const findBreaks = (before: Surface, after: Surface): string[] => [
  ...new Set([shapeBreaks, nameBreaks, migrationBreaks].flatMap((find) => find(before, after))),
];
