// The end of the document: from the subtotal to what is left to pay, how to pay, and the payments.
import { grouped, minorUnitsIn } from "../../../../formats/money.js";
import { amountOf, dayOf, decimalOf } from "./figures.js";
import { markOf, paragraphsOf } from "./heading.js";
import { MAX_PAYMENTS, type Printable } from "./printable.js";
import { type Cell, COLORS, type Row, type Sheet } from "./sheet.js";
import { AMOUNTS, FIGURE, FULL_WIDTH, LABEL } from "./styles.js";

type Invoice = Printable["invoice"];
type Total = [label: string, minorUnits: bigint, isResult?: boolean];

const LEFT = 240;

function totalsOf(invoice: Invoice): Total[] {
  const { kind, status, currency, tax_percent } = invoice;
  const units = (amount: string) => minorUnitsIn(amount, currency);
  const [subtotal, promotional] = [units(invoice.subtotal), units(invoice.promotional_credit)];
  const [tax, prepaid, paid] = [units(invoice.tax), units(invoice.prepaid_credit), units(invoice.amount_paid)];
  const result = kind === "credit_note" ? "Total" : "Amount due";

  const totals: Total[] = [["Subtotal", subtotal]];
  if (promotional) totals.push(["Promotional credit", -promotional], ["Total before tax", subtotal - promotional]);
  totals.push([`Tax (${decimalOf(tax_percent, 0)}%)`, tax]);
  if (prepaid) totals.push(["Total with tax", subtotal - promotional + tax], ["Prepaid credit", -prepaid]);
  totals.push([status === "void" ? "Total (void)" : result, units(invoice.amount_due), true]);
  if (paid) totals.push(["Paid", -paid], ["Left to pay", units(invoice.amount_remaining), true]);
  return totals;
}

async function summaryOf(sheet: Sheet, invoice: Invoice): Promise<Row[]> {
  const rows: Row[] = [];
  for (const [label, minorUnits, bold] of totalsOf(invoice)) {
    const style = { ...FIGURE, bold, size: bold ? 10.5 : 9 };
    const amount = amountOf(minorUnits, invoice.currency) + (bold ? ` ${invoice.currency}` : "");
    const cells: Cell[] = [
      [{ from: LEFT, to: 350 }, [label, style]],
      [{ ...AMOUNTS, from: 350 }, [amount, style]],
    ];
    rows.push(await sheet.row(cells, bold ? { padding: 5, fill: COLORS.shade, from: LEFT } : { padding: 2.5 }));
  }
  return rows;
}

async function putPayments(sheet: Sheet, { payments }: Invoice): Promise<void> {
  const label =
    payments.length > MAX_PAYMENTS ? `The latest ${MAX_PAYMENTS} of ${grouped(payments.length)} payments` : "Payments";
  const rows = [await sheet.row([[FULL_WIDTH, [label, LABEL]]], { padding: 3, ruleBelow: COLORS.ink })];
  const inOrder = payments.toSorted((a, b) => Date.parse(a.received_at) - Date.parse(b.received_at));
  for (const { received_at, reference, amount, reversed_at } of inOrder.slice(-MAX_PAYMENTS)) {
    const about: Cell = [{ from: 110, to: AMOUNTS.from }, [reference ?? "", { maxLines: 2 }]];
    if (reversed_at) about.push([`Reversed on ${dayOf(reversed_at)}, so it does not count.`, { color: COLORS.red }]);
    const cells: Cell[] = [
      [{ from: 0, to: 110 }, [dayOf(received_at)]],
      about,
      [AMOUNTS, [grouped(amount), { ...FIGURE, color: reversed_at ? COLORS.red : COLORS.ink }]],
    ];
    rows.push(await sheet.row(cells, { padding: 3, ruleBelow: COLORS.rule }));
  }
  sheet.put(...rows);
}

function howToPay({ seller, amount_remaining, currency, due_at, reference }: Invoice): Cell {
  const instructions = paragraphsOf(seller.payment_instructions);
  return [
    FULL_WIDTH,
    ["How to pay", LABEL],
    [
      `Please pay ${grouped(amount_remaining)} ${currency} by ${dayOf(due_at)}, and quote ${reference}.`,
      { bold: true },
    ],
    ...(instructions.length > 0
      ? instructions
      : paragraphsOf("The seller gave no payment instructions. Ask them how to pay.")),
  ];
}

export async function putTotals(sheet: Sheet, invoice: Invoice): Promise<void> {
  const summary = await summaryOf(sheet, invoice);
  const instructions = markOf(invoice) ? [] : [await sheet.row([howToPay(invoice)], { padding: 14 })];
  sheet.skip(8);
  sheet.makeRoomFor([...summary, ...instructions]);
  sheet.put(...summary);
  sheet.put(...instructions);
  sheet.skip(12);
  if (invoice.payments.length > 0) await putPayments(sheet, invoice);
}
