/** One word to a POSIX shell, whatever it holds. Within single quotes only the quote itself is special. */
export const quote = (text: string): string => `'${text.replaceAll("'", String.raw`'\''`)}'`;

/**
 * Sets the variables, whose names must have been checked, and becomes the command. `export` is built in, so no value
 * is ever among the command's arguments, and the command gets the engine's signals itself.
 */
export function launchScript(env: Record<string, string>, command: string[]): string {
  const exports = Object.entries(env).map(([name, value]) => `export ${name}=${quote(value)}\n`);
  return `${exports.join("")}exec ${command.map(quote).join(" ")}\n`;
}
