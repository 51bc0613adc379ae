// A cluster's outline, as the operators of a PDF.
import type { Cluster } from "./shape.js";

export interface Outline {
  operators: string;
  /** Left, bottom, right and top. */
  box: number[];
}

export const NO_OUTLINE: Outline = { operators: "", box: [0, 0, 0, 0] };

const OPERATORS: Record<string, string> = { M: "m", L: "l", Q: "c", C: "c", Z: "h" };

/** A PDF has only cubic curves. */
function cubicOf([x0 = 0, y0 = 0]: number[], [cx = 0, cy = 0, x = 0, y = 0]: number[]): number[] {
  return [(x0 + 2 * cx) / 3, (y0 + 2 * cy) / 3, (x + 2 * cx) / 3, (y + 2 * cy) / 3, x, y];
}

export function outlineOf({ font, glyphs }: Cluster): Outline {
  const steps: string[] = [];
  const points: number[] = [];
  for (const { id, x, y } of glyphs) {
    for (const { type, values } of font.shaper.glyphToJson(id)) {
      const moved = values.map((value, at) => value + (at % 2 === 0 ? x : y));
      const rounded = (type === "Q" ? cubicOf(points.slice(-2), moved) : moved).map(Math.round);
      points.push(...rounded);
      steps.push([...rounded, OPERATORS[type]].join(" "));
    }
  }
  if (points.length === 0) return NO_OUTLINE;
  const axes = [0, 1].map((axis) => points.filter((_value, at) => at % 2 === axis));
  const box = [Math.min, Math.max].flatMap((extreme) => axes.map((values) => extreme(...values)));
  return { operators: `${steps.join("\n")}\nf`, box };
}
