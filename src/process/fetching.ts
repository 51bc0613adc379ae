// For calls to other servers, whose answers may be of any size and whose failures fetch words poorly.

/** Throws as soon as the body is over the limit. */
export async function readBounded(response: Response, maxBytes: number): Promise<Buffer> {
  let size = 0;
  const bounded = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, stream) {
      if ((size += chunk.length) > maxBytes) throw new Error(`the answer is over ${maxBytes} bytes`);
      stream.enqueue(chunk);
    },
  });
  return Buffer.from(await new Response(response.body?.pipeThrough(bounded)).arrayBuffer());
}

/** fetch says only "fetch failed". A code such as ECONNREFUSED says more, and names no address. */
export function reasonOf(error: unknown): string {
  const { cause, code, name, message } = (error ?? {}) as Partial<NodeJS.ErrnoException>;
  if (name === "TimeoutError") return "it did not answer in time";
  if (cause) return reasonOf(cause);
  return typeof code === "string" ? code : (message ?? String(error));
}
