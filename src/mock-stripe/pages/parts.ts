import { HttpResponse } from "msw";
import { decimalPlacesOf } from "../../formats/money.js";
import { Html, plainPage } from "../../formats/html.js";

/** Where Stripe's decimal places are not ISO's. */
const PLACES: Record<string, number> = { isk: 2, ugx: 2, mga: 0 };

export function shownAmount(amount: number, currency: string): string {
  const code = currency.toUpperCase();
  const places = PLACES[currency] ?? decimalPlacesOf(code);
  return `${(amount / 10 ** places).toFixed(places)} ${code}`;
}

export const joined = (parts: Html[]): Html => new Html(parts.map((part) => part.markup).join("\n"));

export const page = (title: string, content: Html, status = 200): Response =>
  HttpResponse.html(plainPage(title, content), { status, headers: { "cache-control": "no-store" } });
