/** What one check looked at, and what it found. */
export class Verdict {
  readonly findings: string[] = [];
  readonly counts: Record<string, number> = {};

  /** Declares a kind of thing that the check is about. A run with none of it fails. */
  counter(what: string): (more?: number) => void {
    this.counts[what] = 0;
    return (more = 1) => void (this.counts[what] = (this.counts[what] ?? 0) + more);
  }

  find(finding: string): void {
    this.findings.push(finding);
  }
}
