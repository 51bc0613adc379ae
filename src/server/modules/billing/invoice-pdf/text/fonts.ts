// Noto Sans, which its packages cut into slices by ranges of code points. A slice is read when a text first needs it.
import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import * as hb from "harfbuzzjs";
import decompress from "woff2-encoder/decompress";

/** Glyphs are measured in thousandths of the text's size, as in a PDF. */
export const EM = 1000;

const HAN_FORMS = ["sc", "tc", "jp", "kr"] as const;

/** China, Taiwan, Japan and Korea share code points for characters that each draws in its own way. */
export type HanForms = (typeof HAN_FORMS)[number];

export interface FontChoice {
  weight: number;
  hanForms: HanForms;
}

export interface Font {
  id: string;
  shaper: hb.Font;
}

const require = createRequire(import.meta.url);

const fileOf = (family: string, slice: string): string =>
  `@fontsource-variable/${family}/files/${family}-${slice}-wght-normal.woff2`;

function slicesOf(family: string) {
  const ranges = require(`@fontsource-variable/${family}/unicode.json`) as Record<string, string>;
  return Object.entries(ranges).map(([name, list]) => ({
    file: fileOf(family, name.replace(/[[\]]/g, "")),
    covers: new RegExp(`^[${list.replace(/(?:U\+)?([0-9a-f]+),?/gi, "\\u{$1}")}]`, "u"),
  }));
}

function remembered<Value>(make: (key: string) => Value): (key: string) => Value {
  const made = new Map<string, Value>();
  return (key) => made.get(key) ?? (made.set(key, make(key)).get(key) as Value);
}

const slices = remembered(slicesOf);

const faceOf = remembered(
  async (file) => new hb.Face(new hb.Blob(await decompress(await readFile(require.resolve(file))))),
);

const fontOf = remembered(async (id): Promise<Font> => {
  const [weight, file = ""] = id.split(" ");
  const shaper = new hb.Font(await faceOf(file));
  shaper.setScale(EM, EM);
  shaper.setVariations([new hb.Variation("wght", Number(weight))]);
  return { id, shaper };
});

/** The first font that has all of a grapheme. */
export async function fontFor(grapheme: string, { weight, hanForms }: FontChoice): Promise<Font | undefined> {
  const needed = Array.from(grapheme.replace(/\p{Default_Ignorable_Code_Point}/gu, ""), (each) => each.codePointAt(0));
  const scripts = new Set(["arabic", "hebrew", "thai", hanForms, ...HAN_FORMS]);
  for (const family of ["noto-sans", ...Array.from(scripts, (script) => `noto-sans-${script}`)]) {
    // As in the packages' style sheets, a later slice wins where two overlap.
    for (const { file } of slices(family)
      .filter(({ covers }) => covers.test(grapheme))
      .reverse()) {
      const font = await fontOf(`${weight} ${file}`);
      if (needed.every((point = 0) => font.shaper.nominalGlyph(point))) return font;
    }
  }
  return undefined;
}

/** It draws a box for a character that it lacks. */
export const lastResort = ({ weight }: FontChoice): Promise<Font> =>
  fontOf(`${weight} ${fileOf("noto-sans", "latin")}`);
