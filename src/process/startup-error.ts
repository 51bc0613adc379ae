/** A failure that the person at the terminal can mend. It is printed as its message alone, with no stack. */
export class StartupError extends Error {
  override readonly name = "StartupError";
}

export function messageOf(error: unknown): string {
  // Node reports a refused connection to a name with several addresses as an AggregateError with no message.
  if (error instanceof AggregateError && !error.message) return messageOf(error.errors[0]);
  return error instanceof Error ? error.message : String(error);
}
