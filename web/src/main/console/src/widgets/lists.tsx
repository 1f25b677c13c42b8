import type { ComponentChildren } from "preact";
import { useMemo, useState } from "preact/hooks";
import { address, link } from "../base/address";
import { formatNumber, searcher } from "../base/format";
import { t } from "../base/preferences";
import { Empty } from "./feedback";
import { Search } from "./inputs";

/** The height of a row in pixels. */
const ROW = 32;

/** How many rows exist above and below the visible ones. */
const SPARE = 10;

/** A searchable list of any length. Only the visible rows are rendered. */
export function SearchList<T>({
  items,
  text,
  rows = 12,
  empty,
  tools,
  children,
}: {
  items: T[];
  text: (item: T) => string;
  rows?: number;
  empty: string;
  tools?: (found: T[]) => ComponentChildren;
  children: (item: T, index: number) => ComponentChildren;
}) {
  const [search, setSearch] = useState("");
  const [top, setTop] = useState(0);
  const found = useMemo(() => {
    const matches = searcher(search);
    return search ? items.filter((item) => matches(text(item))) : items;
  }, [items, search]);
  const first = Math.max(
    0,
    Math.min(Math.floor(top / ROW), found.length - rows) - SPARE,
  );
  return (
    <div class="stack">
      <div class="bar">
        <Search value={search} onChange={setSearch} />
        <span class="quiet">{formatNumber(found.length)}</span>
        {tools?.(found)}
      </div>
      {found.length === 0 ? (
        <Empty>
          {items.length === 0
            ? empty
            : t("Nothing matches the search.", "Nichts passt zur Suche.")}
        </Empty>
      ) : (
        <div
          class="long"
          tabIndex={0}
          style={{ maxHeight: `${rows * ROW}px` }}
          onScroll={(event) => setTop(event.currentTarget.scrollTop)}
        >
          <div style={{ height: `${found.length * ROW}px` }}>
            {found.slice(first, first + rows + 2 * SPARE).map((item, index) => (
              <div
                key={first + index}
                class="row"
                style={{ top: `${(first + index) * ROW}px` }}
              >
                {children(item, first + index)}
              </div>
            ))}
          </div>
        </div>
      )}
    </div>
  );
}

/** A long list with a checkbox in each row. */
export function CheckList<T>({
  items,
  id,
  text,
  chosen,
  onChange,
  empty,
  most = Infinity,
  children,
}: {
  items: T[];
  id: (item: T) => string;
  text: (item: T) => string;
  chosen: string[];
  onChange: (ids: string[]) => void;
  empty: string;
  most?: number;
  children: (item: T) => ComponentChildren;
}) {
  const ticked = useMemo(() => new Set(chosen), [chosen]);
  const tools = (found: T[]) => (
    <span class="buttons end">
      <span class="quiet">
        {t(
          `${formatNumber(chosen.length)} ticked`,
          `${formatNumber(chosen.length)} gewählt`,
        )}
      </span>
      {found.length + chosen.length <= most && (
        <button
          type="button"
          onClick={() => onChange([...new Set([...chosen, ...found.map(id)])])}
        >
          {t("Tick all", "Alle wählen")}
        </button>
      )}
      <button type="button" onClick={() => onChange([])}>
        {t("Tick none", "Keine wählen")}
      </button>
    </span>
  );
  return (
    <SearchList items={items} text={text} empty={empty} tools={tools}>
      {(item) => (
        <label>
          <input
            type="checkbox"
            checked={ticked.has(id(item))}
            disabled={!ticked.has(id(item)) && chosen.length >= most}
            onChange={(event) =>
              onChange(
                event.currentTarget.checked
                  ? [...chosen, id(item)]
                  : chosen.filter((each) => each !== id(item)),
              )
            }
          />
          {children(item)}
        </label>
      )}
    </SearchList>
  );
}

export interface Column<T> {
  title: string;
  cell: (row: T) => ComponentChildren;
  /** A `number` is aligned right, `tools` are not printed, and `prose` may wrap. */
  look?: "number" | "tools" | "prose" | "tick";
  head?: ComponentChildren;
  sorted?: "ascending" | "descending";
}

export function Table<T>({
  rows,
  columns,
  empty,
  id,
  look,
}: {
  rows: T[];
  columns: (Column<T> | false)[];
  empty: ComponentChildren;
  id?: (row: T) => string | number;
  look?: (row: T) => string | undefined;
}) {
  const shown = columns.filter((column) => column !== false);
  return rows.length === 0 ? (
    <Empty>{empty}</Empty>
  ) : (
    <div class="table" tabIndex={0}>
      <table>
        <thead>
          <tr>
            {shown.map(({ title, look, head, sorted }) => (
              <th key={title} class={look} aria-sort={sorted}>
                {head ??
                  (look === "tools" || look === "tick" ? (
                    <span class="unseen">{title}</span>
                  ) : (
                    title
                  ))}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, index) => (
            <tr key={id?.(row) ?? index} class={look?.(row)}>
              {shown.map((column) => (
                <td key={column.title} class={column.look}>
                  {column.cell(row)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

/** Names with their values. Empty values are left out. */
export function Facts({ of }: { of: [string, ComponentChildren][] }) {
  return (
    <dl class="facts">
      {of
        .filter(([, value]) => value != null && value !== "")
        .map(([name, value]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>{value}</dd>
          </div>
        ))}
    </dl>
  );
}

export function Panel({
  title,
  tools,
  children,
  class: look = "",
}: {
  title?: string;
  tools?: ComponentChildren;
  children: ComponentChildren;
  class?: string;
}) {
  return (
    <section class={`panel ${look}`}>
      {title && (
        <div class="bar">
          <h2>{title}</h2>
          <span class="buttons end">{tools}</span>
        </div>
      )}
      {children}
    </section>
  );
}

export type Tab = [
  name: string,
  title: string,
  content: () => ComponentChildren,
];

/** The tabs of a page. Each has its own address. */
export function Tabs({ of }: { of: (Tab | false)[] }) {
  const tabs = of.filter((tab) => tab !== false);
  const [page = "", part] = address.value.page.split("/");
  const [current, , Content] =
    tabs.find(([name]) => name === part) ?? (tabs[0] as Tab);
  return (
    <>
      <nav class="tabs" aria-label={t("Parts of the page", "Teile der Seite")}>
        {tabs.map(([name, title]) => (
          <a
            key={name}
            href={link(`${page}/${name}`)}
            aria-current={name === current ? "page" : undefined}
          >
            {title}
          </a>
        ))}
      </nav>
      <div key={current} class="stack">
        {Content()}
      </div>
    </>
  );
}
