// Breaks text into lines, each in the order in which it is drawn. No piece of a text can change how another is laid out.
import { createRequire } from "node:module";
import type { Bidi } from "bidi-js";
import type { FontChoice, HanForms } from "./fonts.js";
import { type Cluster, shape } from "./shape.js";

/** Each piece of a list takes its direction from its own letters, and the pieces go from left to right. */
export type Text = string | string[];

export interface Measure extends FontChoice {
  /** In the units of a cluster's advance. */
  width: number;
  /** What would take more is cut, and ends in an ellipsis. */
  maxLines: number;
}

// Its types describe an ES module, but Node loads it as CommonJS.
const bidi = (createRequire(import.meta.url)("bidi-js") as () => Bidi)();
const words = new Intl.Segmenter("en", { granularity: "word" });

/** Keeps the two joiners, which Persian and Hindi spell with, and only as many marks as a letter really takes. */
const cleaned = (piece: string): string =>
  piece
    .toWellFormed()
    .replace(/[\t-\r\u0085\p{Z}]/gu, " ")
    .replace(/(?!\p{Join_Control})[\p{Cc}\p{Cf}]/gu, "")
    .normalize("NFC")
    .replace(/([\p{M}\p{Join_Control}]{4})[\p{M}\p{Join_Control}]+/gu, "$1")
    .replace(/ +/g, " ");

const isolated = (piece: string): string => `\u2068${cleaned(piece)}\u2069`;

function hanFormsIn(text: string): HanForms | undefined {
  if (/[\p{sc=Hiragana}\p{sc=Katakana}]/u.test(text)) return "jp";
  return /\p{sc=Hangul}/u.test(text) ? "kr" : undefined;
}

export const advanceOf = (clusters: Cluster[]): number => clusters.reduce((sum, { advance }) => sum + advance, 0);

/** After a space or a hyphen, and between two words that touch, as in Chinese, Japanese and Thai. */
function breaksIn(text: string): Set<number> {
  const segments = [...words.segment(text)];
  const follows = (at: number) => segments[at - 1]?.isWordLike || /[-、。，]/.test(segments[at - 1]?.segment ?? "");
  return new Set(segments.filter(({ isWordLike }, at) => isWordLike && follows(at)).map(({ index }) => index));
}

function linesOf(text: string, clusters: Cluster[], width: number): Cluster[][] {
  if (advanceOf(clusters) <= width) return [clusters];
  const breaks = breaksIn(text);
  const lines: Cluster[][] = [];
  const line: Cluster[] = [];
  for (const cluster of clusters) {
    line.push(cluster);
    while (cluster.text !== " " && line.length > 1 && advanceOf(line) > width) {
      const at = line.findLastIndex(({ start }, each) => breaks.has(start) || line[each - 1]?.text === " ");
      lines.push(line.splice(0, at > 0 ? at : line.length - 1));
    }
  }
  return [...lines, line];
}

async function wrapParagraph(text: string, measure: Measure): Promise<Cluster[][]> {
  const embedding = bidi.getEmbeddingLevels(text, "ltr");
  const lines = linesOf(text, await shape(text, embedding.levels, measure), measure.width);
  const last = lines[measure.maxLines - 1];
  if (last && lines.length > measure.maxLines) {
    // Cut inside its piece, so that the ellipsis is on the side where that piece ends.
    return wrapParagraph(`${text.slice(0, (last.at(-2) ?? last[0])?.start).trimEnd()}…`, measure);
  }
  return lines.map((line) => {
    const shown = line.slice(0, line.findLastIndex((cluster) => cluster.text !== " ") + 1);
    if (!shown.some(({ isRightToLeft }) => isRightToLeft)) return shown;
    const byStart = new Map(shown.map((cluster) => [cluster.start, cluster]));
    const order = bidi.getReorderedIndices(text, embedding, shown[0]?.start, shown.at(-1)?.start);
    return order.flatMap((index) => byStart.get(index) ?? []);
  });
}

export function wrap(text: Text, measure: Measure): Promise<Cluster[][]> {
  const paragraph = [text].flat().map(isolated).join("");
  return wrapParagraph(paragraph, { ...measure, hanForms: hanFormsIn(paragraph) ?? measure.hanForms });
}
