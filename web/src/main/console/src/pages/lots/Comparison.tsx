/** Lots laid over each other from their starts, with their figures. Printed, it is the lot report. */
import { useMemo } from "preact/hooks";
import { change, param, params } from "../../base/address";
import { get, now } from "../../base/api";
import { markOf, rounded } from "../../base/format";
import { useLoad } from "../../base/load";
import { archive, isState, variable } from "../../base/plant";
import { t } from "../../base/preferences";
import { iso, moment, roughLength } from "../../base/time";
import type { Lot, LotPage, Sample } from "../../base/types";
import { label } from "../../base/words";
import { Chart } from "../../chart/Chart";
import { CurvePicker } from "../../chart/CurvePicker";
import {
  COLOURS,
  curveOf,
  holds,
  idOf,
  pointOf,
  readPage,
  readTrend,
  sourceOf,
  type Loading,
  type Source,
} from "../../chart/curves";
import { Await, Warnings } from "../../widgets/feedback";
import { Panel, Table } from "../../widgets/lists";
import { Views } from "../trend/Views";

/** Names may repeat, but an archive begins only one lot at a time. */
export const keyOf = ({ archive, start }: Lot) => `${archive}@${start}`;

interface Run {
  lot: Lot;
  from: number;
  to: number;
  samples: Sample[];
  figures: Sample[];
}

async function loadRuns(
  keys: string[],
  sources: Source[],
  signal: AbortSignal,
) {
  const warnings: string[] = [];
  const lots = await Promise.all(
    keys.map(async (key) => {
      const [id, start = ""] = key.split("@");
      return (
        await get<LotPage>(
          "lots",
          { archive: id, from: start, to: iso(Date.parse(start) + 1) },
          signal,
        )
      ).lots.filter((lot) => keyOf(lot) === key);
    }),
  );
  const run = async (source: Source, lot: Lot): Promise<Run> => {
    const [from, to] = [
      Date.parse(lot.start),
      lot.end ? Date.parse(lot.end) : now(),
    ];
    const loading: Loading = { from, to: to - 1, signal, warnings };
    const figures =
      source.function || isState(variable(source.name, source.archive))
        ? []
        : (
            await readPage(
              source,
              "aggregates",
              {
                function: [
                  "min",
                  "max",
                  "count",
                  ...(holds(source) ? [] : ["avg"]),
                ],
                statusClear: "INVALID,OFF",
              },
              loading,
            )
          ).samples;
    // Where changes are recorded, each value counts for as long as it has held.
    if (holds(source) && figures.length > 0)
      figures.push(
        ...(
          await readPage(
            source,
            "aggregates",
            { function: "TimeAverage2", stepped: true },
            loading,
          )
        ).samples,
      );
    return {
      lot,
      from,
      to,
      figures,
      samples: (await readTrend(source, loading)).filter(
        ({ time }) => Date.parse(time) < to,
      ),
    };
  };
  return {
    warnings,
    lots: lots.flat(),
    parts: await Promise.all(
      sources.map(async (source) => ({
        source,
        runs: await Promise.all(lots.flat().map((lot) => run(source, lot))),
      })),
    ),
  };
}

export function Comparison() {
  const keys = params("lot");
  const owner = keys[0]?.split("@")[0] ?? "";
  const first = archive(owner)?.variables.find(
    (name) => !isState(variable(name, owner)),
  );
  const ids =
    params("c").length > 0 || first === undefined
      ? params("c")
      : [idOf(owner, first)];
  const loaded = useLoad(
    (signal) => loadRuns(keys, ids.map(sourceOf), signal),
    [keys, ids],
  );
  if (keys.length === 0) return null;
  const tools = (
    <>
      <CurvePicker chosen={ids} />
      <Views />
      <button type="button" onClick={() => print()}>
        {t("Print report", "Bericht drucken")}
      </button>
      <button
        type="button"
        onClick={() => change({ lot: null, xFrom: null, xTo: null })}
      >
        {t("Tick none", "Keine wählen")}
      </button>
    </>
  );
  return (
    <Panel title={t("Lot report", "Chargenbericht")} tools={tools}>
      <Await loaded={loaded}>
        {({ lots, parts, warnings }) => (
          <>
            <Warnings of={warnings} />
            <div class="printed">
              <Table
                rows={lots}
                empty=""
                columns={[
                  { title: t("Lot", "Charge"), cell: ({ name }) => name },
                  {
                    title: t("Start", "Anfang"),
                    cell: ({ start }) => moment(start),
                  },
                  {
                    title: t("End", "Ende"),
                    cell: ({ end }) => end && moment(end),
                  },
                  {
                    title: label("attribute"),
                    look: "prose",
                    cell: ({ attributes }) =>
                      Object.entries(attributes)
                        .map((pair) => pair.join(": "))
                        .join(", "),
                  },
                ]}
              />
            </div>
            {parts.map((part) => (
              <Part key={part.source.id} {...part} />
            ))}
          </>
        )}
      </Await>
    </Panel>
  );
}

function Part({ source, runs }: { source: Source; runs: Run[] }) {
  const curves = useMemo(
    () =>
      runs.map(({ lot, from, to, samples }, index) => {
        const curve = curveOf(
          source,
          index,
          samples.map((sample) =>
            pointOf(source, sample, Date.parse(sample.time) - from),
          ),
        );
        return {
          ...curve,
          id: keyOf(lot),
          label: lot.name,
          color: COLOURS[index] as string,
          bands: index === 0 ? curve.bands : [],
          until: holds(source) || curve.bar ? to - from : undefined,
        };
      }),
    [runs],
  );
  const zoomed = Number(param("xFrom")) < Number(param("xTo"));
  const [from, to] = zoomed
    ? [Number(param("xFrom")), Number(param("xTo"))]
    : [0, Math.max(1, ...runs.map((run) => run.to - run.from))];
  const figure = (name: string, title: string) => ({
    title,
    look: "number" as const,
    cell: ({ figures }: Run) => {
      const found = figures.find((each) => each.function === name);
      return found?.value == null
        ? "–"
        : `${markOf(found) === "corrected" ? "■ " : ""}${typeof found.value === "number" ? rounded(found.value) : found.value}`;
    },
  });
  const { label: name, unit } = curveOf(source, 0, []);
  return (
    <section class="part">
      <h3>
        {name} {unit && <span class="quiet">{unit}</span>}
      </h3>
      <Chart
        along="offset"
        curves={curves}
        lots={[]}
        from={from}
        to={to}
        onRange={(xFrom, xTo, ongoing) =>
          change(
            xFrom < 0 && xTo > to
              ? { xFrom: null, xTo: null }
              : { xFrom: Math.floor(xFrom), xTo: Math.ceil(xTo) },
            ongoing,
          )
        }
      />
      <Table
        rows={runs}
        empty=""
        columns={[
          { title: t("Lot", "Charge"), cell: ({ lot }) => lot.name },
          {
            title: t("Duration", "Dauer"),
            look: "number",
            cell: (run) => roughLength(run.to - run.from),
          },
          figure("min", "Min"),
          figure(holds(source) ? "TimeAverage2" : "avg", t("Mean", "Mittel")),
          figure("max", "Max"),
          figure("count", t("Valid", "Gültig")),
        ]}
      />
    </section>
  );
}
