// The names of the settings that Appyard reads, and of the variables that it gives to workloads and handlers.
import ts from "typescript";
import type { Surface } from "./shape.js";

const VARIABLE = /^(APPYARD|FORT|OTEL)_[A-Z0-9_]*[A-Z0-9]$/;

function declaredBy({ properties }: ts.ObjectLiteralExpression): string[] {
  const valueOf = (name: string) =>
    properties.filter(ts.isPropertyAssignment).find((each) => each.name.getText() === name)?.initializer;
  const env = valueOf("env");
  if (!env || !ts.isStringLiteral(env)) return [];
  return valueOf("secret")?.kind === ts.SyntaxKind.TrueKeyword ? [env.text, `${env.text}_FILE`] : [env.text];
}

/** It reads the source, since each process keeps its table of settings to itself. */
export function addSettings(surface: Surface, sources: string[]): void {
  const [settings, mentioned] = [new Set<string>(), new Set<string>()];
  function visit(node: ts.Node): void {
    if (ts.isObjectLiteralExpression(node)) for (const name of declaredBy(node)) settings.add(name);
    if ((ts.isIdentifier(node) || ts.isStringLiteral(node)) && VARIABLE.test(node.text)) mentioned.add(node.text);
    ts.forEachChild(node, visit);
  }
  for (const text of sources) visit(ts.createSourceFile("source.ts", text, ts.ScriptTarget.Latest, true));
  surface.names.settings = [...settings].sort();
  surface.names["environment variables"] = [...mentioned].sort();
}
