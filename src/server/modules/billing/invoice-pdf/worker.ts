// What the thread runs. Only it loads the PDF library and the fonts.
import { answerOf } from "../../../thread-answer.js";
import { print } from "./print.js";
import type { Printable } from "./printable.js";

async function perform(printable: Printable): Promise<string> {
  const pdf = await print(printable);
  return answerOf(() => pdf.toString("base64"));
}

// The pool calls the default export.
export { perform as default };
