import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { useQuery } from "../state/query.js";
import { Loaded } from "./notice.js";

const PAGE_SIZE = 25;

interface Layout<Row> {
  label: string;
  /** Cells by their heading. A column that is false is left out. */
  columns: Record<string, ((row: Row) => ComponentChildren) | false>;
  /** A row's buttons. */
  actions?: ((row: Row) => ComponentChildren) | false;
  empty?: ComponentChildren;
}

export function Table<Row extends object>({ label, columns, actions, empty, rows }: Layout<Row> & { rows: Row[] }) {
  if (rows.length === 0) return <>{empty}</>;
  const shown = Object.entries(columns).flatMap(([heading, cell]) => (cell ? [{ heading, cell }] : []));
  return (
    <div class="table">
      <table aria-label={label}>
        <thead>
          <tr>
            {shown.map(({ heading }) => (
              <th scope="col">{heading}</th>
            ))}
            {actions && (
              <th scope="col">
                <span class="unseen">Actions</span>
              </th>
            )}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, index) => (
            <tr key={"id" in row ? row.id : index}>
              {shown.map(({ heading, cell }) => (
                <td data-heading={heading}>
                  <div>{cell(row)}</div>
                </td>
              ))}
              {actions && (
                <td class="row-actions">
                  <div class="row">{actions(row)}</div>
                </td>
              )}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

interface Paged<Row> {
  /** One of the SDK's lists. */
  list: (paging: { limit: number }) => {
    page(cursor?: string): Promise<{ items: Row[]; next_cursor: string | null }>;
  };
  /** What the list depends on. A change goes back to the first page. */
  filters?: unknown[];
}

function Pages<Row extends object>({ list, ...layout }: Layout<Row> & Paged<Row>) {
  // The API's cursors only go forward, so the way back is remembered.
  const [trail, setTrail] = useState<string[]>([]);
  const query = useQuery(() => list({ limit: PAGE_SIZE }).page(trail.at(-1)), [trail]);
  const next = query.data?.next_cursor;
  return (
    <>
      <Loaded query={query}>{({ items }) => <Table {...layout} rows={items} />}</Loaded>
      {(next || trail.length > 0) && (
        <nav class="row pager" aria-label={`Pages of ${layout.label}`}>
          <span class="muted" role="status">
            Page {trail.length + 1}
          </span>
          <button class="small" aria-disabled={trail.length === 0} onClick={() => setTrail(trail.slice(0, -1))}>
            Previous
          </button>
          <button class="small" aria-disabled={!next} onClick={() => next && setTrail([...trail, next])}>
            Next
          </button>
        </nav>
      )}
    </>
  );
}

export function PagedTable<Row extends object>(props: Paged<Row> & Layout<NoInfer<Row>>) {
  return <Pages key={JSON.stringify(props.filters)} {...props} />;
}
