// SSH's encoding of strings: a 32-bit length, then the bytes.

export function sshStrings(...values: (Buffer | string)[]): Buffer {
  return Buffer.concat(
    values.flatMap((value) => {
      const length = Buffer.alloc(4);
      length.writeUInt32BE(Buffer.byteLength(value));
      return [length, Buffer.from(value)];
    }),
  );
}

export class SshReader {
  #at = 0;

  constructor(private readonly bytes: Buffer) {}

  take(length: number): Buffer {
    if (this.#at + length > this.bytes.length) throw new Error("it is cut short");
    return this.bytes.subarray(this.#at, (this.#at += length));
  }

  string(): Buffer {
    return this.take(this.take(4).readUInt32BE());
  }

  text(): string {
    return this.string().toString();
  }

  get isSpent(): boolean {
    return this.#at === this.bytes.length;
  }
}
