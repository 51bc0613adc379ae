// What someone typed, and the value that it stands for. The text is kept, so nothing is rounded or moved as they type.
import { isExactNumber } from "../../formats/exact-number.js";
import type { FieldOf } from "./fields.js";

export class Typed {
  /** It was typed into a masked field. */
  isSecret = false;

  constructor(
    readonly text: string,
    /** Undefined if it is blank, or has a problem. */
    readonly value?: unknown,
    readonly problem?: string,
  ) {}
}

/** Any field can hold it: it is how a value that the field cannot show is kept whole. */
export class JsonText extends Typed {}

/** Strings are matched too, so that the digits inside them are passed over. */
const STRING_OR_NUMBER = /"(?:[^"\\]|\\.)*"|-?\d[\d.eE+-]*/g;

export function typedJson(text: string): JsonText {
  if (text.trim() === "") return new JsonText(text);
  try {
    const value: unknown = JSON.parse(text);
    const rounded = text.match(STRING_OR_NUMBER)?.find((token) => !token.startsWith('"') && !isExactNumber(token));
    if (!rounded) return new JsonText(text, value);
    const problem = `The number ${rounded} cannot be kept exactly. Use fewer digits, or put it in quotes.`;
    return new JsonText(text, undefined, problem);
  } catch (error) {
    return new JsonText(text, undefined, `This is not JSON. ${(error as SyntaxError).message}`);
  }
}

export const asJsonText = (value: unknown): JsonText => new JsonText(JSON.stringify(value, null, 2) ?? "", value);

function numberProblem(literal: string, whole: boolean): string | undefined {
  if (!/^-?\d+(\.\d+)?(e[+-]?\d+)?$/i.test(literal)) return "Enter a number, such as 12.";
  if (!isExactNumber(literal)) return "This number cannot be kept exactly. Use fewer digits.";
  return whole && !Number.isInteger(Number(literal)) ? "Enter a whole number." : undefined;
}

export function typedNumber(text: string, whole: boolean): Typed {
  if (text.trim() === "") return new Typed(text);
  const problem = numberProblem(text.trim(), whole);
  return new Typed(text, problem ? undefined : Number(text), problem);
}

export function typedText(text: string, field: FieldOf<"text">): Typed {
  const { exact, multiline, mayBeEmpty, isUpperCase, also = [] } = field;
  // Only a number that is written as JSON writes it, so that 1.10 and 007 stay text.
  const isNumber = Number.isFinite(Number(text)) && String(Number(text)) === text;
  if (isNumber && (also.includes("number") || (also.includes("integer") && Number.isInteger(Number(text)))))
    return new Typed(text, Number(text));
  if (also.includes("boolean") && ["true", "false"].includes(text)) return new Typed(text, text === "true");
  const meant = exact || (multiline && text.trim()) ? text : text.trim();
  return new Typed(text, (isUpperCase ? meant.toUpperCase() : meant) || (mayBeEmpty ? "" : undefined));
}
