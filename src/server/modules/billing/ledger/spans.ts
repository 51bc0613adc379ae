// Stretches of time, in milliseconds. A span holds its start but not its end.

export interface Span {
  from: number;
  to: number;
}

export const spanOf = (from: Date, to: Date | null): Span => ({ from: from.getTime(), to: to?.getTime() ?? Infinity });

const isSome = ({ from, to }: Span): boolean => from < to;

export const within = (spans: Span[], { from, to }: Span): Span[] =>
  spans.map((span) => ({ from: Math.max(span.from, from), to: Math.min(span.to, to) })).filter(isSome);

export const without = (spans: Span[], holes: Span[]): Span[] =>
  holes
    .filter(isSome)
    .reduce(
      (left, hole) => [
        ...within(left, { from: -Infinity, to: hole.from }),
        ...within(left, { from: hole.to, to: Infinity }),
      ],
      spans,
    );

export const lengthOf = (spans: Span[]): bigint => BigInt(spans.reduce((sum, { from, to }) => sum + to - from, 0));
