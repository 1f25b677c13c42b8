/**
 * Draws lots over each other from their starts, with their figures. Its print is the lot report.
 */
import { useMemo } from "preact/hooks";
import { param, params, setParams } from "../../base/address";
import { formatLotDuration } from "../../base/duration";
import { formatRounded, markOf } from "../../base/format";
import { useLoad } from "../../base/load";
import { archive, isState, variable } from "../../base/plant";
import { t } from "../../base/preferences";
import { formatTime } from "../../base/time";
import { label } from "../../base/words";
import { Chart } from "../../chart/Chart";
import { CurvePicker } from "../../chart/CurvePicker";
import { COLOURS, curveOf, holdsValue, pointOf } from "../../chart/curves";
import { idOf, sourceOf, type Source } from "../../chart/source";
import { SavedViews } from "../../shared/SavedViews";
import { Await, Warnings } from "../../widgets/feedback";
import { Panel, Table } from "../../widgets/lists";
import { loadLotCurves, lotKey, type LotCurve } from "./load";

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
    (signal) => loadLotCurves(keys, ids.map(sourceOf), signal),
    [keys, ids],
  );
  if (keys.length === 0) return null;
  const tools = (
    <>
      <CurvePicker chosen={ids} />
      <SavedViews />
      <button type="button" onClick={() => print()}>
        {t("Print report", "Bericht drucken")}
      </button>
      <button
        type="button"
        onClick={() => setParams({ lot: null, xFrom: null, xTo: null })}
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
                    cell: ({ start }) => formatTime(start),
                  },
                  {
                    title: t("End", "Ende"),
                    cell: ({ end }) => end && formatTime(end),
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
              <VariableReport key={part.source.id} {...part} />
            ))}
          </>
        )}
      </Await>
    </Panel>
  );
}

function VariableReport({
  source,
  runs,
}: {
  source: Source;
  runs: LotCurve[];
}) {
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
          id: lotKey(lot),
          label: lot.name,
          color: COLOURS[index] as string,
          bands: index === 0 ? curve.bands : [],
          until: holdsValue(source) || curve.bar ? to - from : undefined,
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
    cell: ({ figures }: LotCurve) => {
      const found = figures.find((each) => each.function === name);
      return found?.value == null
        ? "–"
        : `${markOf(found) === "corrected" ? "■ " : ""}${typeof found.value === "number" ? formatRounded(found.value) : found.value}`;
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
          setParams(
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
            cell: (run) => formatLotDuration(run.to - run.from),
          },
          figure("min", "Min"),
          figure(
            holdsValue(source) ? "TimeAverage2" : "avg",
            t("Mean", "Mittel"),
          ),
          figure("max", "Max"),
          figure("count", t("Valid", "Gültig")),
        ]}
      />
    </section>
  );
}
