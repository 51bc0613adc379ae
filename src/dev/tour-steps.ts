const TIMEOUT_MS = 60_000;

export const tourSignal = (stop: AbortSignal): AbortSignal => AbortSignal.any([stop, AbortSignal.timeout(TIMEOUT_MS)]);

export const step = (number: number, title: string, text: string): void =>
  console.log(`  ${number}. ${title.padEnd(9)} ${text}`);

export const more = (text: string): void => console.log(`${" ".repeat(15)}${text}`);
