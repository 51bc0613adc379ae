import type { Money } from "appyard/sdk";
import { None } from "../../ui/values.js";
import { money } from "./quantities.js";

export const Figure = ({ of }: { of: Money }) => <span class="figure">{money(of)}</span>;

/** One line for each currency. */
export const Amounts = ({ of, otherwise }: { of: Money[]; otherwise?: string }) =>
  of.length === 0 ? (
    <None>{otherwise}</None>
  ) : (
    <>
      {of.map((each) => (
        <div class="figure">{money(each)}</div>
      ))}
    </>
  );
