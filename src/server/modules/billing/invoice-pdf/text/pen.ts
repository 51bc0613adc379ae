// Draws clusters as the characters of Type 3 fonts. PDFKit's own text cannot embed a variable WOFF2 font, and maps each
// glyph to one text, which garbles copied Arabic and Hindi. Here each cluster is drawn whole, and keeps its true text.
import { EM } from "./fonts.js";
import { NO_OUTLINE, type Outline, outlineOf } from "./outline.js";
import type { Cluster } from "./shape.js";

interface Character extends Outline {
  text: string;
  width: number;
}

interface Type3Font {
  name: string;
  ref: PDFKit.PDFKitReference;
  characters: Character[];
}

interface Code {
  font: Type3Font;
  hex: string;
  width: number;
}

const CODES_IN_A_FONT = 256;
const ENTRIES_IN_A_CMAP_BLOCK = 100;

/** Poppler guesses a Type 3 font's size from its first character, which it takes to be half an em wide. */
const FIRST: Character = { ...NO_OUTLINE, text: " ", width: EM / 2 };

const hexOf = (code: number): string => code.toString(16).padStart(2, "0");

const utf16Of = (text: string): string => Buffer.from(text, "utf16le").swap16().toString("hex");

const takesRoom = (text: string): boolean => !/[\p{Mn}\p{Cf}]/u.test(text);

/**
 * One for each code point, in the order in which they are drawn, and the first has the whole outline. Readers turn
 * right-to-left text around by characters, and PDF.js takes any that holds a mark to have no width.
 */
function charactersOf(cluster: Cluster): Character[] {
  const texts = [...cluster.text];
  if (cluster.isRightToLeft) texts.reverse();
  const unkerned = cluster.glyphs.reduce((sum, { id }) => sum + cluster.font.shaper.glyphHAdvance(id), 0);
  const share = Math.round(unkerned / texts.filter(takesRoom).length);
  return texts.map((text, at) => ({
    ...(at === 0 ? outlineOf(cluster) : NO_OUTLINE),
    text,
    width: takesRoom(text) ? share : 0,
  }));
}

function toUnicodeOf(characters: Character[]): string {
  const entries = characters.map(({ text }, code) => `<${hexOf(code)}> <${utf16Of(text)}>`);
  const blocks: string[] = [];
  while (entries.length > 0) {
    const block = entries.splice(0, ENTRIES_IN_A_CMAP_BLOCK);
    blocks.push(`${block.length} beginbfchar`, ...block, "endbfchar");
  }
  return [
    "/CIDInit /ProcSet findresource begin 12 dict begin begincmap",
    "/CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def",
    "/CMapName /Adobe-Identity-UCS def /CMapType 2 def",
    "1 begincodespacerange <00> <ff> endcodespacerange",
    ...blocks,
    "endcmap CMapName currentdict /CMap defineresource pop end end",
  ].join("\n");
}

export class Pen {
  readonly #fonts: Type3Font[] = [];
  readonly #codes = new Map<string, Code[]>();

  constructor(private readonly doc: PDFKit.PDFDocument) {}

  /** In the page's fill colour, from `x` on the baseline `y`. */
  draw(clusters: Cluster[], x: number, y: number, size: number): void {
    // PDFKit's y axis points down.
    const operators = [`BT 1 0 0 -1 ${x.toFixed(2)} ${y.toFixed(2)} Tm`];
    let current: Type3Font | undefined;
    for (const cluster of clusters) {
      const codes = this.#codesOf(cluster);
      // Poppler would sort a mark that has no width after the next letter.
      const isSpelledOut = codes.length > 1 && !cluster.isRightToLeft;
      if (isSpelledOut) operators.push(`/Span <</ActualText <feff${utf16Of(cluster.text)}>>> BDC`);
      for (const { font, hex } of codes) {
        if (font !== current) {
          operators.push(`/${font.name} ${size.toFixed(2)} Tf`);
          (this.doc.page.fonts as Record<string, unknown>)[font.name] = font.ref;
          current = font;
        }
        operators.push(`[<${hex}>] TJ`);
      }
      if (isSpelledOut) operators.push("EMC");
      const kerning = codes.reduce((sum, { width }) => sum + width, -cluster.advance);
      if (kerning !== 0) operators.push(`[${kerning} ] TJ`);
    }
    // Neighbouring arrays are joined, and so are neighbouring strings in them.
    this.doc.addContent(`${operators.join(" ").replaceAll("] TJ [", "").replaceAll("><", "")} ET`);
  }

  /** Writes the fonts, once all has been drawn. */
  embedFonts(): void {
    for (const { ref, characters } of this.#fonts) {
      const names = characters.map((_character, code) => `g${code}`);
      const procedures = characters.map(({ width, box, operators }, code) => [
        names[code],
        this.#stream(`${width} 0 ${box.join(" ")} d1\n${operators}`),
      ]);
      const sides = [Math.min, Math.min, Math.max, Math.max];
      Object.assign(ref.data, {
        Type: "Font",
        Subtype: "Type3",
        FontBBox: sides.map((extreme, side) => extreme(...characters.map(({ box }) => box[side] ?? 0))),
        FontMatrix: [1 / EM, 0, 0, 1 / EM, 0, 0],
        FirstChar: 0,
        LastChar: characters.length - 1,
        Widths: characters.map(({ width }) => width),
        Encoding: { Type: "Encoding", Differences: [0, ...names] },
        CharProcs: Object.fromEntries(procedures) as object,
        Resources: {},
        ToUnicode: this.#stream(toUnicodeOf(characters)),
      });
      ref.end(undefined);
    }
  }

  #codesOf(cluster: Cluster): Code[] {
    const { font, text, isRightToLeft, glyphs } = cluster;
    const key = `${font.id} ${isRightToLeft} ${glyphs.map(({ id, x, y }) => `${id},${x},${y}`).join()} ${text}`;
    const codes = this.#codes.get(key) ?? charactersOf(cluster).map((character) => this.#add(character));
    this.#codes.set(key, codes);
    return codes;
  }

  #add(character: Character): Code {
    let font = this.#fonts.at(-1);
    if (!font || font.characters.length === CODES_IN_A_FONT) {
      font = { name: `T${this.#fonts.length}`, ref: this.doc.ref({}), characters: [FIRST] };
      this.#fonts.push(font);
    }
    return { font, hex: hexOf(font.characters.push(character) - 1), width: character.width };
  }

  #stream(content: string): PDFKit.PDFKitReference {
    const ref = this.doc.ref({});
    ref.end(content);
    return ref;
  }
}
