// The charges: every line under its project and app, or sums where there are too many.
import { grouped, minorUnitsIn, sumOf } from "../../../../formats/money.js";
import { amountOf, measuresOf, monthOf } from "./figures.js";
import { type AppSum, type Line, MAX_LINES, type Printable } from "./printable.js";
import { type Cell, COLORS, type Column, type Look, type Row, type Sheet } from "./sheet.js";
import { AMOUNTS, FIGURE, FULL_WIDTH, LABEL, NOTE } from "./styles.js";

type Invoice = Printable["invoice"];

const DESCRIPTIONS: Column = { from: 0, to: 240 };
const QUANTITIES: Column = { from: 240, to: 335, alignRight: true };
const PRICES: Column = { from: 335, to: AMOUNTS.from, alignRight: true };
const BEFORE_AMOUNTS: Column = { from: 0, to: AMOUNTS.from, alignRight: true };
const RULED: Look = { padding: 3, ruleBelow: COLORS.rule };

const projectOf = (line: Line | AppSum): string => line.project_name ?? line.project_id;
const appOf = (line: Line | AppSum): string => line.app_name ?? line.app_slug;

const totalOf = (lines: { amount: string }[], currency: string): bigint =>
  sumOf(lines.map(({ amount }) => minorUnitsIn(amount, currency)));

function headerOf(sheet: Sheet, { currency }: Invoice, labels: [Column, string][]): Promise<Row> {
  const all: [Column, string][] = [...labels, [AMOUNTS, `Amount (${currency})`]];
  const cells = all.map(([column, label]): Cell => [column, [label, LABEL]]);
  return sheet.row(cells, { padding: 4, ruleBelow: COLORS.ink });
}

function cellsOf(line: Line, invoice: Invoice): Cell[] {
  const { quantity, price, metered } = measuresOf(line, invoice.currency);
  const instance = line.instance_name ?? line.app_instance_id;
  const notes = [instance, line.period !== invoice.period && monthOf(line.period), metered];
  const details = notes.flatMap((note) => (note ? [" · ", note] : [])).slice(1);
  const description: Cell = [DESCRIPTIONS, [line.description, { maxLines: 3 }]];
  if (details.length > 0) description.push([details, NOTE]);
  const cells = [description];
  if (quantity) cells.push([QUANTITIES, [quantity[0], FIGURE], [quantity[1], NOTE]]);
  if (price) cells.push([PRICES, [price[0], FIGURE], [price[1], NOTE]]);
  return [...cells, [AMOUNTS, [grouped(line.amount), FIGURE]]];
}

/** Projects come in the order of their first lines, and so do the apps of each. */
function groupsOf(lines: Line[]): [Line, ...Line[]][] {
  const projects = new Map<string, Map<string, [Line, ...Line[]]>>();
  for (const line of lines) {
    const apps = projects.get(line.project_id) ?? new Map<string, [Line, ...Line[]]>();
    projects.set(line.project_id, apps);
    if (!apps.get(line.app_slug)?.push(line)) apps.set(line.app_slug, [line]);
  }
  return [...projects.values()].flatMap((apps) => [...apps.values()]);
}

function groupTitleOf(sheet: Sheet, line: Line, remark = ""): Promise<Row> {
  const style = { bold: true, maxLines: 2 };
  const cells: Cell[] = [
    [DESCRIPTIONS, [["Project: ", projectOf(line)], style]],
    [{ from: DESCRIPTIONS.to, to: AMOUNTS.to - 60 }, [["App: ", appOf(line)], style]],
    [AMOUNTS, [remark, { color: COLORS.muted }]],
  ];
  return sheet.row(cells, { padding: 3, fill: COLORS.shade });
}

function groupSumOf(sheet: Sheet, lines: Line[], currency: string): Promise<Row> {
  const cells: Cell[] = [
    [BEFORE_AMOUNTS, ["Sum for this app", { color: COLORS.muted }]],
    [AMOUNTS, [amountOf(totalOf(lines, currency), currency), { ...FIGURE, bold: true }]],
  ];
  return sheet.row(cells, { padding: 3 });
}

async function putLines(sheet: Sheet, invoice: Invoice): Promise<void> {
  const header = await headerOf(sheet, invoice, [
    [DESCRIPTIONS, "Description"],
    [QUANTITIES, "Quantity"],
    [PRICES, "Unit price"],
  ]);
  const groups = groupsOf(invoice.lines);
  for (const lines of groups) {
    const hasSum = groups.length > 1 && lines.length > 1;
    for (const [at, line] of lines.entries()) {
      // Titles share a page with the first line, and the sum with the last.
      const rows = line === invoice.lines[0] ? [header] : [];
      if (at === 0) rows.push(await groupTitleOf(sheet, line));
      if (at === 1) sheet.repeated = [header, await groupTitleOf(sheet, line, "continued")];
      rows.push(await sheet.row(cellsOf(line, invoice), RULED));
      if (hasSum && at === lines.length - 1) rows.push(await groupSumOf(sheet, lines, invoice.currency));
      sheet.put(...rows);
    }
    sheet.repeated = [header];
  }
}

async function putSums(sheet: Sheet, invoice: Invoice, sums: AppSum[]): Promise<void> {
  const { id, org_id, line_count, subtotal, currency } = invoice;
  const notice: Cell = [
    FULL_WIDTH,
    [
      `Its ${grouped(line_count)} lines are summed by project and app, since at most ${grouped(MAX_LINES)} are printed. The API lists them all:`,
    ],
    [`GET /api/v1/orgs/${org_id}/invoices/${id}/lines`, { ...NOTE, ...FIGURE }],
  ];
  sheet.put(await sheet.row([notice], { padding: 6, fill: COLORS.shade }));

  const projects: Column = { from: 0, to: 180 };
  const apps: Column = { from: 180, to: 350 };
  const counts: Column = { ...PRICES, from: 350 };
  const header = await headerOf(sheet, invoice, [
    [projects, "Project"],
    [apps, "App"],
    [counts, "Lines"],
  ]);
  const rowOf = (project: string, app: string, lines: number, amount: string) =>
    sheet.row(
      [
        [projects, [project, { maxLines: 2 }]],
        [apps, [app, { maxLines: 2 }]],
        [counts, [grouped(lines), FIGURE]],
        [AMOUNTS, [amount, FIGURE]],
      ],
      RULED,
    );
  sheet.put(header);
  sheet.repeated = [header];
  for (const sum of sums) sheet.put(await rowOf(projectOf(sum), appOf(sum), sum.lines, grouped(sum.amount)));

  const others = sums.reduce((left, { lines }) => left - lines, line_count);
  const rest = minorUnitsIn(subtotal, currency) - totalOf(sums, currency);
  if (others > 0) sheet.put(await rowOf("All others", "", others, amountOf(rest, currency)));
}

export async function putTable(sheet: Sheet, { invoice, sums }: Printable): Promise<void> {
  await (sums ? putSums(sheet, invoice, sums) : putLines(sheet, invoice));
  sheet.repeated = [];
}
