export const times = (count, make) => Promise.all(Array.from({ length: count }, (_, index) => make(index)));

/** Resolves to the error that the call must reject with. */
export const refusalOf = (call) =>
  call.then(
    (value) => Promise.reject(new Error(`It was not refused, and gave ${JSON.stringify(value)?.slice(0, 300)}`)),
    (error) => error,
  );

/** Makes the calls at once, and counts them by outcome: `ok`, or the error's code. */
export async function outcomesOf(count, call) {
  const outcomes = await times(count, (index) =>
    call(index).then(
      () => "ok",
      (error) => error.code ?? error.message,
    ),
  );
  return outcomes.reduce((counts, outcome) => ({ ...counts, [outcome]: (counts[outcome] ?? 0) + 1 }), {});
}

/** The types of a project's events, without their `apps.` and with `instance.` left out too. */
export async function eventNames({ project }, query) {
  const events = await project.events.list(query).toArray();
  return events.map(({ event_type }) => event_type.replace(/^apps\.(instance\.)?/, ""));
}
