import { param, params, setParams } from "../../base/address";
import { get } from "../../base/api";
import { formatLotDuration } from "../../base/duration";
import { formatNumber, searcher } from "../../base/format";
import { useLoad } from "../../base/load";
import {
  archive,
  readableArchives,
  readableChoices,
  remoteOf,
} from "../../base/plant";
import { t } from "../../base/preferences";
import { currentRange } from "../../base/range";
import { now } from "../../base/session";
import { formatTime, iso } from "../../base/time";
import type { Lot } from "../../base/types";
import { label } from "../../base/words";
import { trendLink } from "../../chart/links";
import { Await, StateBadge, Warnings } from "../../widgets/feedback";
import { Check, Search, Select, toggled } from "../../widgets/inputs";
import { Panel, Table, type Column } from "../../widgets/lists";
import { RangePicker } from "../../widgets/RangePicker";
import { Comparison } from "./Comparison";
import { lotKey } from "./load";

const LOADED = 20_000;
const PAGE = 100;
const MOST_COMPARED = 10;

const duration = ({ start, end }: Lot) =>
  (end ? Date.parse(end) : now()) - Date.parse(start);

export function Lots() {
  const range = currentRange();
  const loaded = useLoad(
    (signal) =>
      get(
        "/lots",
        {
          ...range,
          archive: param("archive"),
          lastLots: LOADED,
          limit: LOADED,
        },
        signal,
      ),
    [range, param("archive")],
    15_000,
  );
  return (
    <>
      <Comparison />
      <Panel class="unprinted">
        <div class="bar tools">
          <Search
            value={param("search")}
            onChange={(search) => setParams({ search, page: null }, true)}
          />
          <Select
            label={label("archive")}
            value={param("archive")}
            none={t("all", "alle")}
            choices={readableChoices(
              archive(param("archive")),
              readableArchives().filter(({ source }) => !source),
            )}
            onChange={(id) => setParams({ archive: id, page: null })}
          />
          <RangePicker range={range} orAll />
          <span class="quiet end">
            {t(
              "Tick lots to compare them and to print a report.",
              "Chargen ankreuzen, um sie zu vergleichen und einen Bericht zu drucken.",
            )}
          </span>
        </div>
        <Await loaded={loaded}>
          {({ lots, warnings }) => (
            <>
              <Warnings
                of={[
                  ...warnings,
                  ...(lots.length < LOADED
                    ? []
                    : [
                        t(
                          `These are the newest ${formatNumber(LOADED)}; choose a range for older ones.`,
                          `Dies sind die neuesten ${formatNumber(LOADED)}; für ältere einen Zeitraum wählen.`,
                        ),
                      ]),
                ]}
              />
              <LotTable lots={lots} />
            </>
          )}
        </Await>
      </Panel>
    </>
  );
}

function LotTable({ lots }: { lots: Lot[] }) {
  const matches = searcher(param("search"));
  const attributes = [
    ...new Set(lots.flatMap((lot) => Object.keys(lot.attributes))),
  ]
    .sort()
    .slice(0, 8);
  const orders = new Map<string, (lot: Lot) => string | number>([
    ["name", (lot) => lot.name],
    ["archive", (lot) => lot.archive],
    ["start", (lot) => Date.parse(lot.start)],
    ["end", (lot) => Date.parse(lot.start) + duration(lot)],
    ["duration", duration],
    ...attributes.map(
      (name) => [`.${name}`, (lot: Lot) => lot.attributes[name] ?? ""] as const,
    ),
  ]);
  const sort = param("sort") || "-start";
  const descending = sort.startsWith("-");
  const order = orders.get(sort.replace(/^-/, "")) ?? duration;
  const { compare } = new Intl.Collator(undefined, { numeric: true });
  const found = lots
    .filter((lot) =>
      matches(`${lot.name} ${Object.values(lot.attributes).join(" ")}`),
    )
    .sort((a, b) => {
      const [one, other] = descending
        ? [order(b), order(a)]
        : [order(a), order(b)];
      return typeof one === "number"
        ? one - Number(other)
        : compare(one, String(other));
    });
  const page = Math.max(
    0,
    Math.min(Number(param("page")) || 0, Math.ceil(found.length / PAGE) - 1),
  );
  const sortable = (
    key: string,
    title: string,
    cell: Column<Lot>["cell"],
    look?: "number",
  ): Column<Lot> => {
    const active = sort.replace(/^-/, "") === key;
    return {
      title: key,
      cell,
      look,
      sorted: active ? (descending ? "descending" : "ascending") : undefined,
      head: (
        <button
          type="button"
          class="plain"
          onClick={() =>
            setParams({ sort: sort === key ? `-${key}` : key, page: null })
          }
        >
          {title} {active && (descending ? "▾" : "▴")}
        </button>
      ),
    };
  };
  const ticked = params("lot");
  const trend = ({ archive: id, start, end }: Lot) =>
    trendLink(id, { from: start, to: end ?? iso(now()) });
  return (
    <>
      <Table
        rows={found.slice(page * PAGE, (page + 1) * PAGE)}
        id={lotKey}
        look={(lot) => (ticked.includes(lotKey(lot)) ? "chosen" : undefined)}
        empty={
          lots.length > 0
            ? t("Nothing matches the search.", "Nichts passt zur Suche.")
            : t(
                "No lots here. A lot begins when an archive is started with a lot's name, or has a lot variable.",
                "Keine Chargen. Eine Charge beginnt, wenn ein Archiv mit einem Chargennamen gestartet wird oder eine Chargenvariable hat.",
              )
        }
        columns={[
          {
            title: t("Compare", "Vergleichen"),
            look: "tick",
            cell: (lot) => (
              <Check
                bare
                label={`${t("Compare", "Vergleichen")} ${lot.name}`}
                value={ticked.includes(lotKey(lot))}
                onChange={(on) =>
                  setParams(
                    {
                      lot: toggled(ticked, lotKey(lot), on).slice(
                        -MOST_COMPARED,
                      ),
                    },
                    true,
                  )
                }
              />
            ),
          },
          sortable("name", t("Lot", "Charge"), (lot) => (
            <a href={trend(lot)}>
              {lot.name || t("(no name)", "(ohne Namen)")}
            </a>
          )),
          sortable("archive", label("archive"), (lot) =>
            [remoteOf(lot.archive)?.alias, archive(lot.archive)?.name]
              .filter(Boolean)
              .join(" · "),
          ),
          sortable("start", t("Start", "Anfang"), ({ start }) =>
            formatTime(start),
          ),
          sortable("end", t("End", "Ende"), ({ end }) =>
            end ? formatTime(end) : <StateBadge of="running" />,
          ),
          sortable(
            "duration",
            t("Duration", "Dauer"),
            (lot) => formatLotDuration(duration(lot)),
            "number",
          ),
          ...attributes.map((name) =>
            sortable(`.${name}`, name, (lot) => lot.attributes[name]),
          ),
        ]}
      />
      {found.length > PAGE && (
        <div class="bar">
          <span class="quiet">
            {formatNumber(page * PAGE + 1)}–
            {formatNumber(Math.min(found.length, (page + 1) * PAGE))} /{" "}
            {formatNumber(found.length)}
          </span>
          <button
            type="button"
            class="end"
            disabled={page === 0}
            onClick={() => setParams({ page: page - 1 })}
          >
            {t("Back", "Zurück")}
          </button>
          <button
            type="button"
            disabled={(page + 1) * PAGE >= found.length}
            onClick={() => setParams({ page: page + 1 })}
          >
            {t("Next", "Weiter")}
          </button>
        </div>
      )}
    </>
  );
}
