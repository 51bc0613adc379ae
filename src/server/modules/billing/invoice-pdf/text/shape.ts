// Turns a paragraph into clusters: the smallest stretches of text that can be drawn, and broken between.
import * as hb from "harfbuzzjs";
import { LRUCache } from "lru-cache";
import { type Font, type FontChoice, fontFor, lastResort } from "./fonts.js";

export interface Cluster {
  /** Its index in the paragraph. */
  start: number;
  text: string;
  isRightToLeft: boolean;
  font: Font;
  glyphs: { id: number; x: number; y: number }[];
  advance: number;
}

interface Part {
  length: number;
  font: Font;
}

interface Run {
  start: number;
  end: number;
  level: number;
  font: Font;
}

const graphemes = new Intl.Segmenter("en", { granularity: "grapheme" });
const buffer = new hb.Buffer();

/** To find a Han character's font is to search some hundreds of slices. */
const knownParts = new LRUCache<string, Part[]>({ max: 10_000 });

/** A grapheme that no font has whole, such as a letter with a rare accent, is drawn from several. */
async function partsOf(grapheme: string, choice: FontChoice): Promise<Part[]> {
  const whole = await fontFor(grapheme, choice);
  if (whole) return [{ length: grapheme.length, font: whole }];
  const parts: Part[] = [];
  for (const each of grapheme)
    parts.push({ length: each.length, font: (await fontFor(each, choice)) ?? (await lastResort(choice)) });
  return parts;
}

async function runsOf(text: string, levels: Uint8Array, choice: FontChoice): Promise<Run[]> {
  const runs: Run[] = [];
  for (const { segment, index } of graphemes.segment(text)) {
    // Isolates have done their work once the levels are known.
    if (/^\p{Bidi_Control}/u.test(segment)) continue;
    const key = `${choice.weight} ${choice.hanForms} ${segment}`;
    const parts = knownParts.get(key) ?? (await partsOf(segment, choice));
    knownParts.set(key, parts);
    const level = levels[index] ?? 0;
    let start = index;
    for (const { length, font } of parts) {
      const last = runs.at(-1);
      if (last?.font === font && last.level === level && last.end === start) last.end += length;
      else runs.push({ start, end: start + length, level, font });
      start += length;
    }
  }
  return runs;
}

function clustersOf(text: string, { start, end, level, font }: Run): Cluster[] {
  const isRightToLeft = level % 2 === 1;
  buffer.reset();
  // With the text around it, so that a letter joins its neighbour in another font.
  buffer.addText(text, start, end - start);
  buffer.setDirection(isRightToLeft ? hb.Direction.RTL : hb.Direction.LTR);
  buffer.guessSegmentProperties();
  hb.shape(font.shaper, buffer);

  const positions = buffer.getGlyphPositions();
  const clusters: Cluster[] = [];
  for (const [at, { codepoint: id, cluster: index }] of buffer.getGlyphInfos().entries()) {
    const { xAdvance = 0, xOffset = 0, yOffset = 0 } = positions[at] ?? {};
    let cluster = clusters.at(-1);
    if (cluster?.start !== index) {
      cluster = { start: index, text: "", isRightToLeft, font, glyphs: [], advance: 0 };
      clusters.push(cluster);
    }
    cluster.glyphs.push({ id, x: cluster.advance + xOffset, y: yOffset });
    cluster.advance += xAdvance;
  }
  if (isRightToLeft) clusters.reverse();
  for (const [at, cluster] of clusters.entries())
    cluster.text = text.slice(cluster.start, clusters[at + 1]?.start ?? end);
  return clusters;
}

/** In the order of reading. `levels` are those of the bidirectional algorithm. */
export const shape = async (text: string, levels: Uint8Array, choice: FontChoice): Promise<Cluster[]> =>
  (await runsOf(text, levels, choice)).flatMap((run) => clustersOf(text, run));
