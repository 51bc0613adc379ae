import { invalidField } from "./api-error.js";

/** The validator checks only a timestamp's shape, and `Date` would roll the 30th of February, or 24:00, over. */
export function timeOf(field: string, text: string): Date {
  const [time, day] = [new Date(text), text.slice(0, 10)];
  const isReal =
    /^\d{4}-\d\d-\d\d[t ]([01]\d|2[0-3]):.*(z|[+-]\d\d:\d\d)$/i.test(text) &&
    !isNaN(time.getTime()) &&
    new Date(day).toISOString().startsWith(day);
  if (!isReal || day < "2000" || day > "2200")
    throw invalidField(field, "must be a real time from 2000 to 2199, with its zone, such as 2027-01-31T00:00:00Z");
  return time;
}
