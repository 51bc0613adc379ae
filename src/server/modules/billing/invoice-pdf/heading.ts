// The top of the first page: what the document is, how it stands, and who it is from and to.
import { grouped } from "../../../../formats/money.js";
import type { Schemas } from "../../../contract/index.js";
import { dayOf, monthOf } from "./figures.js";
import { type Cell, COLORS, type Paragraph, type Sheet, WIDTH } from "./sheet.js";
import { FIGURE, FULL_WIDTH, LABEL } from "./styles.js";

type Invoice = Schemas["Invoice"];

export const titleOf = ({ kind }: Invoice): string => (kind === "credit_note" ? "Credit note" : "Invoice");

/** An address or the like, a paragraph for each line that is not blank. */
export const paragraphsOf = (text: string | null): Paragraph[] =>
  (text ?? "")
    .split(/[\n\r\u2028\u2029]/)
    .filter((line) => line.trim())
    .map((line) => [line]);

/** A debt that is written off looks like any other, since it can still be paid. */
export function markOf(invoice: Invoice): { word: string; color: string; meaning: string } | undefined {
  const { kind, status, voided_at, paid_at, issued_at, amount_due, currency } = invoice;
  if (status === "void") {
    const meaning = `Voided on ${dayOf(voided_at ?? issued_at)}. ${kind === "credit_note" ? "It gives no credit." : "Do not pay it."}`;
    return { word: "VOID", color: COLORS.red, meaning };
  }
  if (kind === "credit_note") {
    const given = Object.entries({ prepaid: amount_due, promotional: invoice.promotional_credit })
      .filter(([, amount]) => amount.startsWith("-"))
      .map(([credit, amount]) => `${grouped(amount.slice(1))} ${currency} was added to your ${credit} credit.`);
    const meaning = ["There is nothing to pay.", ...given].join(" ");
    return { word: "CREDIT", color: COLORS.green, meaning };
  }
  if (status !== "paid") return undefined;
  return {
    word: "PAID",
    color: COLORS.green,
    meaning: `Settled on ${dayOf(paid_at ?? issued_at)}. There is nothing left to pay.`,
  };
}

const partyOf = ({ name, address, tax_id, email }: Invoice["seller" | "customer"]): Paragraph[] => [
  name === null
    ? ["The seller's details had not been set when this was issued.", { color: COLORS.red }]
    : [name, { size: 10.5, bold: true }],
  ...paragraphsOf(address),
  ...(tax_id ? [[["Tax ID: ", tax_id]] satisfies Paragraph] : []),
  ...paragraphsOf(email),
];

function factsOf(invoice: Invoice): Cell[] {
  const { kind, status, issued_at, due_at, period, amount_remaining, currency } = invoice;
  const isOwed = kind === "invoice" && status !== "void";
  const facts = [
    ["Issued", dayOf(issued_at)],
    ["Period", monthOf(period)],
    ...(isOwed ? [["Due", dayOf(due_at)]] : []),
    markOf(invoice) ? ["Currency", currency] : ["To pay", `${grouped(amount_remaining)} ${currency}`],
  ];
  return facts.map(([label = "", value = ""], at) => [
    { from: (at * WIDTH) / 4, to: ((at + 1) * WIDTH) / 4 },
    [label, LABEL],
    [value, { ...FIGURE, size: 10.5, bold: label === "To pay" }],
  ]);
}

export async function putHeading(sheet: Sheet, invoice: Invoice): Promise<void> {
  const mark = markOf(invoice);
  const title: Cell[] = [
    [{ from: 0, to: 340 }, [titleOf(invoice), { size: 24, bold: true }], [invoice.reference, { size: 12 }]],
  ];
  if (mark)
    title.push([{ from: 340, to: WIDTH, alignRight: true }, [mark.word, { size: 24, bold: true, color: mark.color }]]);
  sheet.put(await sheet.row(title));
  if (mark)
    sheet.put(await sheet.row([[FULL_WIDTH, [mark.meaning, { bold: true, color: mark.color }]]], { padding: 4 }));
  sheet.skip(12);
  sheet.put(await sheet.row(factsOf(invoice), { padding: 7, fill: COLORS.shade }));
  const parties: Cell[] = [
    [{ from: 0, to: WIDTH / 2 - 10 }, ["From", LABEL], ...partyOf(invoice.seller)],
    [{ from: WIDTH / 2, to: WIDTH }, ["To", LABEL], ...partyOf(invoice.customer)],
  ];
  sheet.put(await sheet.row(parties, { padding: 16 }));
}
