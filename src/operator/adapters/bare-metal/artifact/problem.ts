/** The artifact itself is at fault, so trying again is pointless. The message continues "The artifact". */
export class ArtifactProblem extends Error {
  override readonly name = "ArtifactProblem";
}

/** Counts bytes against the operator's limit. */
export class Budget {
  #used = 0;

  constructor(private readonly maxBytes: number) {}

  spend(bytes: number): void {
    if ((this.#used += bytes) > this.maxBytes)
      throw new ArtifactProblem(`is larger than the operator's limit of ${this.maxBytes} bytes`);
  }
}
