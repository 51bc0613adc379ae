// A4 pages that are filled with rows of text, from the top down.
import { buffer } from "node:stream/consumers";
import PDFDocument from "pdfkit";
import { EM, type HanForms } from "./text/fonts.js";
import { Pen } from "./text/pen.js";
import type { Cluster } from "./text/shape.js";
import { advanceOf, type Text, wrap } from "./text/wrap.js";

/** In points. */
export const WIDTH = 499;
const MARGIN = 48;
const BOTTOM = 780;
const FOOTER = 796;
const LEADING = 1.45;
const BASELINE = 1.08;
const INSET = 5;

export const COLORS = {
  ink: "#1a1a1a",
  muted: "#595959",
  rule: "#d0d0d0",
  shade: "#f0f1f3",
  red: "#b3261e",
  green: "#1b6e3c",
};

export interface Style {
  size?: number;
  bold?: boolean;
  color?: string;
  maxLines?: number;
  /** A figure is set smaller if it does not fit, since half of one would mislead. */
  isFigure?: boolean;
}

export type Paragraph = [Text, Style?];

export interface Column {
  from: number;
  to: number;
  alignRight?: boolean;
}

export type Cell = [Column, ...Paragraph[]];

export interface Look {
  /** Above and below the text. */
  padding?: number;
  fill?: string;
  ruleBelow?: string;
  /** Where the fill and the rule begin. */
  from?: number;
}

interface Line {
  clusters: Cluster[];
  x: number;
  size: number;
  color: string;
}

export interface Row extends Look {
  cells: Line[][];
}

const heightOfCell = (lines: Line[]): number => lines.reduce((sum, { size }) => sum + size * LEADING, 0);
const heightOf = ({ cells, padding = 0 }: Row): number => Math.max(0, ...cells.map(heightOfCell)) + 2 * padding;
const heightOfAll = (rows: Row[]): number => rows.reduce((sum, row) => sum + heightOf(row), 0);

export class Sheet {
  /** What each new page begins with. */
  repeated: Row[] = [];
  readonly #doc: PDFKit.PDFDocument;
  readonly #pen: Pen;
  #y = MARGIN;

  constructor(
    info: PDFKit.DocumentInfo,
    private readonly hanForms: HanForms,
  ) {
    this.#doc = new PDFDocument({
      size: "A4",
      pdfVersion: "1.7",
      bufferPages: true,
      lang: "en",
      displayTitle: true,
      info,
    });
    this.#pen = new Pen(this.#doc);
  }

  /** Sets a row's text, for `put` to draw. */
  async row(cells: Cell[], look: Look = {}): Promise<Row> {
    const row: Row = { ...look, cells: [] };
    for (const [column, ...paragraphs] of cells) {
      const lines: Line[] = [];
      for (const paragraph of paragraphs) lines.push(...(await this.#set(column, paragraph)));
      row.cells.push(lines);
    }
    return row;
  }

  skip(points: number): void {
    this.#y += points;
  }

  /** Turns the page if the rows would fit on a new one, and not on this. */
  makeRoomFor(rows: Row[]): void {
    const height = heightOfAll(rows);
    if (this.#y + height > BOTTOM && MARGIN + heightOfAll(this.repeated) + height <= BOTTOM) this.#turnPage();
  }

  /** Keeps the rows on one page, unless they would fill most of one. Then they run on, line by line. */
  put(...rows: Row[]): void {
    if (heightOfAll(rows) < BOTTOM / 2) this.makeRoomFor(rows);
    for (let row of rows) {
      while (this.#y + heightOf(row) > BOTTOM) {
        const room = BOTTOM - this.#y - 2 * (row.padding ?? 0);
        const fitting = row.cells.map((lines) =>
          lines.filter((_line, at) => heightOfCell(lines.slice(0, at + 1)) <= room),
        );
        this.#draw({ ...row, cells: fitting });
        row = { ...row, cells: row.cells.map((lines, at) => lines.slice(fitting[at]?.length)) };
        this.#turnPage();
      }
      this.#draw(row);
    }
  }

  async finish(footerOf: (page: number, pages: number) => Cell[], watermark?: string): Promise<Buffer> {
    const { count } = this.#doc.bufferedPageRange();
    for (let page = 0; page < count; page++) {
      this.#doc.switchToPage(page);
      if (watermark) await this.#drawAcross(watermark);
      this.#y = FOOTER;
      this.#draw(await this.row(footerOf(page + 1, count)));
    }
    this.#pen.embedFonts();
    this.#doc.end();
    return buffer(this.#doc);
  }

  async #set({ from, to, alignRight }: Column, [text, style = {}]: Paragraph): Promise<Line[]> {
    const { size: wanted = 9, bold, color = COLORS.ink, maxLines = Infinity, isFigure } = style;
    const room = (to - from - 2 * INSET) * EM;
    const width = isFigure ? Infinity : room / wanted;
    const lines = await wrap(text, { weight: bold ? 650 : 400, hanForms: this.hanForms, width, maxLines });
    return lines.map((clusters) => {
      const advance = advanceOf(clusters);
      const size = Math.min(wanted, room / advance);
      return { clusters, size, color, x: MARGIN + (alignRight ? to - INSET - (advance * size) / EM : from + INSET) };
    });
  }

  #turnPage(): void {
    this.#doc.addPage();
    this.#y = MARGIN;
    for (const row of this.repeated) this.#draw(row);
  }

  #draw(row: Row): void {
    const { cells, padding = 0, fill, ruleBelow, from = 0 } = row;
    const height = heightOf(row);
    if (fill) this.#doc.rect(MARGIN + from, this.#y, WIDTH - from, height).fill(fill);
    if (ruleBelow) this.#doc.rect(MARGIN + from, this.#y + height - 0.5, WIDTH - from, 0.5).fill(ruleBelow);
    for (const lines of cells) {
      let top = this.#y + padding;
      for (const { clusters, x, size, color } of lines) {
        this.#doc.fillColor(color);
        this.#pen.draw(clusters, x, top + size * BASELINE, size);
        top += size * LEADING;
      }
    }
    this.#y += height;
  }

  async #drawAcross(word: string): Promise<void> {
    const size = 170;
    const [clusters = []] = await wrap(word, { weight: 650, hanForms: this.hanForms, width: Infinity, maxLines: 1 });
    const { width, height } = this.#doc.page;
    this.#doc
      .save()
      .translate(width / 2, height / 2)
      .rotate(-35)
      .fillColor(COLORS.red, 0.12);
    this.#pen.draw(clusters, (-advanceOf(clusters) * size) / EM / 2, size / 3, size);
    this.#doc.restore();
  }
}
