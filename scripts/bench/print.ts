/** Returns the value. */
export function print(what: string, value: number, unit: string, digits = 0): number {
  console.log(`${what.padEnd(48)}${value.toFixed(digits).padStart(8)} ${unit}`.trimEnd());
  return value;
}
