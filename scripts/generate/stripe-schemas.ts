// JSON Schemas of requests to Stripe, from the types of its own package, which Stripe makes from its OpenAPI file.
import { createHash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import type { Type } from "typescript";
import { MODELLED } from "../../src/mock-stripe/api/routes.js";
import type { Schema } from "../../src/mock-stripe/api/schema.js";

export const STRIPE_SCHEMAS = "src/mock-stripe/generated/schemas.ts";
const ROUTES = "src/mock-stripe/api/routes.ts";

async function deriveSchemas(): Promise<Record<string, Schema>> {
  const { default: ts } = await import("typescript");
  const options = { strict: true, module: ts.ModuleKind.NodeNext, types: [], lib: ["lib.es2022.d.ts"] };
  const program = ts.createProgram([ROUTES], options);
  const checker = program.getTypeChecker();
  const is = (type: Type, flag: keyof typeof ts.TypeFlags): boolean => (type.flags & ts.TypeFlags[flag]) !== 0;

  function objectOf(type: Type, isModelled: (name: string) => boolean = () => true): Schema {
    const fields = type.getProperties();
    const values = type.getStringIndexType();
    return {
      type: "object",
      required: fields.filter(({ flags }) => !(flags & ts.SymbolFlags.Optional)).map(({ name }) => name),
      properties: Object.fromEntries(
        fields.map((field) => [field.name, isModelled(field.name) && schemaOf(checker.getTypeOfSymbol(field))]),
      ),
      additionalProperties: values ? schemaOf(values) : false,
    };
  }

  function schemaOf(type: Type): Schema {
    const words = new Set<string>();
    const options: Schema[] = [];
    for (const part of type.isUnion() ? type.types : [type]) {
      // Each enum has `OtherString`, an intersection that lets a misspelt word compile.
      if (is(part, "Undefined") || (part.isIntersection() && part.types.some((each) => is(each, "String")))) continue;
      if (part.isStringLiteral()) words.add(part.value);
      // A form has no null. It is sent as empty text, which unsets a value.
      else if (is(part, "Null")) words.add("");
      else if (is(part, "String") || checker.typeToString(part) === "Decimal")
        options.push({ type: "string", minLength: 1 });
      else if (is(part, "Number")) options.push({ type: "integer" });
      else if (is(part, "BooleanLike")) options.push({ type: "boolean" });
      else if (checker.isArrayType(part))
        options.push({ type: "array", items: schemaOf(part.getNumberIndexType() as Type) });
      else options.push(objectOf(part));
    }
    if (words.size > 0) options.push({ enum: [...words].sort() });
    const anyOf = [...new Map(options.map((option) => [JSON.stringify(option), option])).values()];
    return anyOf.length === 1 ? (anyOf[0] as Schema) : { anyOf };
  }

  const params = program.getSourceFile(ROUTES)?.statements.find(ts.isInterfaceDeclaration);
  if (!params) throw new Error(`${ROUTES} has no interface of parameters.`);
  const modelled: Record<string, readonly string[]> = MODELLED;
  return Object.fromEntries(
    checker
      .getTypeAtLocation(params)
      .getProperties()
      .map((route) => {
        const names = ["expand", ...(modelled[route.name] ?? [])];
        return [route.name, objectOf(checker.getTypeOfSymbol(route), (name) => names.includes(name))];
      }),
  );
}

/** Reading Stripe's types takes seconds. So a build keeps a file made from the same inputs, and only a check does not. */
export async function stripeSchemas(checking: boolean): Promise<string> {
  const inputs = createHash("sha256");
  for (const path of ["node_modules/stripe/VERSION", ROUTES, import.meta.filename]) inputs.update(readFileSync(path));
  const header = `// Generated from the stripe package's types by \`npm run generate\`. Do not edit. Inputs: ${inputs.digest("hex").slice(0, 16)}\n`;
  const present = existsSync(STRIPE_SCHEMAS) ? readFileSync(STRIPE_SCHEMAS, "utf8") : "";
  if (!checking && present.startsWith(header)) return present;

  const { default: Stripe } = await import("stripe");
  const rows = Object.entries(await deriveSchemas()).map(([name, schema]) => `  "${name}": ${JSON.stringify(schema)},`);
  return `${header}import type { RouteName } from "../api/routes.js";
import type { Schema } from "../api/schema.js";

export const API_VERSION = "${Stripe.API_VERSION}";

export const SCHEMAS: Record<RouteName, Schema> = {
${rows.join("\n")}
};
`;
}
