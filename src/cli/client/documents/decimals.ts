// People write `monthly_fee: 49.00` where the API takes a decimal number in a string. It becomes the text that they
// wrote, so no float comes between.
import { leaf, list, mapping, type Tree } from "../../../documents/tree.js";
import { propertiesOf, resolved, type Schema } from "../contract.js";

/** The contract gives every amount, price, quantity and percentage a pattern with this optional fraction. */
const isDecimal = ({ pattern }: Schema): boolean => pattern?.includes("(\\.[0-9]{1,") ?? false;

export function withDecimals(tree: Tree, schema: Schema | undefined, file: string): Tree {
  if (!schema) return tree;
  const [own, at] = [resolved(schema), { file, line: tree.line }];
  if (!tree.children) return tree.source !== undefined && isDecimal(own) ? leaf(at, tree.source) : tree;
  if (Array.isArray(tree.value))
    return list(
      at,
      [...tree.children.values()].map((item) => withDecimals(item, own.items, file)),
    );
  // A flag for a list takes one item too.
  const properties = new Map(Object.entries(propertiesOf(own.items ?? own)));
  return mapping(
    at,
    [...tree.children].map(([key, child]) => [key, withDecimals(child, properties.get(key), file)]),
  );
}
