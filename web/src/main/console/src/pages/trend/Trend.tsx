import { useMemo, useRef } from "preact/hooks";
import { address, link, param, params, setParams } from "../../base/address";
import { useLoad } from "../../base/load";
import {
  archive,
  isState,
  plant,
  remoteOf,
  setKeys,
  variable,
} from "../../base/plant";
import { t } from "../../base/preferences";
import { boundsOf, currentRange, showRange } from "../../base/range";
import { url } from "../../base/routes";
import { may, offline } from "../../base/session";
import { displayZone, formatTime, iso } from "../../base/time";
import { word } from "../../base/words";
import { Chart } from "../../chart/Chart";
import { CurvePicker, MOST_CURVES } from "../../chart/CurvePicker";
import { COLOURS, curveOf, type Curve } from "../../chart/curves";
import { savePicture } from "../../chart/picture";
import { sourceOf, type Source } from "../../chart/source";
import { EntryForm } from "../../forms/EntryForm";
import { definition } from "../../forms/schema";
import { SavedViews, ViewLinks } from "../../shared/SavedViews";
import { DialogButton } from "../../widgets/actions";
import { Alert, Empty, Warnings } from "../../widgets/feedback";
import { Select } from "../../widgets/inputs";
import { Panel } from "../../widgets/lists";
import { RangePicker } from "../../widgets/RangePicker";
import { loadTrend } from "./load";

/** The shortest range that can be shown, in ms. */
const SHORTEST = 10;
const LATEST = Date.parse("2200-01-01");

/** The two formats that get a shortcut here. The export page offers every format. */
const SPREADSHEET_FORMATS = ["csv", "xlsx"] as const;

/**
 * While the user drags, each load waits a moment. The next movement aborts it before it asks the
 * server.
 */
const pause = () => new Promise((done) => setTimeout(done, 80));

export function Trend() {
  const ids = params("c").slice(0, MOST_CURVES);
  const x = ids.includes(param("x")) ? sourceOf(param("x")) : undefined;
  const sources = ids.map(sourceOf);
  const range = currentRange("PT10M");
  const dragging = useRef(false);
  const [start, end] = boundsOf(range);
  const drawn = sources.filter(({ id }) => id !== x?.id);
  const loaded = useLoad(
    async (signal) => {
      if (dragging.current) await pause();
      return loadTrend(drawn, x, boundsOf(range), signal);
    },
    [ids, x, range],
    range.last
      ? Math.max(1000, Math.min(60_000, (end - start) / 1000))
      : undefined,
  );
  const data = loaded.data?.x === x?.id ? loaded.data : undefined;
  const curves = useMemo(
    () =>
      drawn.map((source, index) => {
        const curve = curveOf(source, index, data?.points.get(source.id) ?? []);
        // Two archives or remotes may have a variable of the same name and colour. Its second curve
        // gets another colour.
        if (drawn.findIndex(({ name }) => name === source.name) < index)
          curve.color = COLOURS[index % COLOURS.length] as string;
        // The line ends at the last answer, because nothing is known about the time after it.
        const until = curve.until && Math.min(curve.until, data?.to ?? 0);
        return x
          ? {
              ...curve,
              steps: false,
              bar: false,
              until: undefined,
              interval: undefined,
            }
          : { ...curve, until };
      }),
    [data, ids.join(), plant(), t("en", "de")],
  );
  const [from, to] =
    range.last && data && !loaded.busy && !offline.value
      ? [data.from, data.to]
      : [start, end];

  const show = (first: number, last: number, ongoing = false) => {
    dragging.current = ongoing;
    const begin = Math.max(0, Math.min(LATEST, first));
    showRange(
      {
        from: iso(begin),
        to: iso(Math.min(LATEST + SHORTEST, Math.max(begin + SHORTEST, last))),
      },
      ongoing,
    );
  };
  const move = (left: number, right: number) => () =>
    show(from + left * (to - from), to + right * (to - from));
  const step = (sign: string, name: string, onClick: () => void) => (
    <button type="button" title={name} aria-label={name} onClick={onClick}>
      {sign}
    </button>
  );
  return (
    <>
      <div class="bar tools">
        <CurvePicker />
        <RangePicker range={range} />
        <span class="joined">
          {step("‹", t("Earlier", "Früher"), move(-0.5, -0.5))}
          {step("−", t("Zoom out", "Verkleinern"), move(-0.5, 0.5))}
          {step("+", t("Zoom in", "Vergrößern"), move(0.25, -0.25))}
          {step("›", t("Later", "Später"), move(0.5, 0.5))}
        </span>
        <button
          type="button"
          class="live"
          aria-pressed={Boolean(range.last)}
          onClick={() =>
            range.last
              ? show(from, to)
              : showRange({ last: `PT${Math.ceil((to - from) / 1000)}S` })
          }
        >
          Live
        </button>
        {sources.length > 1 && (
          <Select
            label={t("Against", "Über")}
            value={x?.id ?? ""}
            none={t("time", "Zeit")}
            onChange={(id) => setParams({ x: id, xFrom: null, xTo: null })}
            choices={sources
              .filter(({ name, archive }) => !isState(variable(name, archive)))
              .map((source) => [source.id, curveOf(source, 0, []).label])}
          />
        )}
        <span class="buttons end">
          <SavedViews />
          {sources.length > 0 && (
            <DialogButton label={t("Download", "Herunterladen")}>
              {() => (
                <Downloads
                  sources={sources}
                  curves={curves}
                  from={from}
                  to={to}
                />
              )}
            </DialogButton>
          )}
        </span>
      </div>
      <Alert>{loaded.error}</Alert>
      <Warnings of={offline.value ? [] : data?.warnings} />
      <Panel
        class={sources.length > 0 ? `fills ${loaded.busy ? "busy" : ""}` : ""}
      >
        {sources.length === 0 ? (
          <>
            <Empty>
              {t(
                "Pick variables to see their curves. Drag to zoom in, double-click to zoom out.",
                "Wählen Sie Variablen, um ihre Kurven zu sehen. Ziehen vergrößert, ein Doppelklick verkleinert.",
              )}
            </Empty>
            <ViewLinks />
          </>
        ) : x ? (
          <Chart
            along={{
              unit: `${curveOf(x, 0, []).label} ${variable(x.name, x.archive).unit ?? ""}`,
            }}
            curves={curves}
            lots={[]}
            {...xRange(curves)}
            tools={CurveTools}
            onRange={(xFrom, xTo, ongoing) =>
              setParams({ xFrom, xTo }, ongoing)
            }
          />
        ) : (
          <Chart
            along="time"
            curves={curves}
            lots={data?.lots ?? []}
            from={from}
            to={to}
            onRange={show}
            tools={CurveTools}
          />
        )}
      </Panel>
    </>
  );
}

function xRange(curves: Curve[]): { from: number; to: number } {
  const [from, to] = [Number(param("xFrom")), Number(param("xTo"))];
  if (from < to) return { from, to };
  const xs = curves
    .flatMap(({ points }) => points.map(({ x }) => x))
    .filter(Number.isFinite)
    .sort((a, b) => a - b);
  const [low = 0, high = 1] = [xs[0], xs.at(-1)];
  const margin = (high - low) / 50 || 1;
  return { from: low - margin, to: high + margin };
}

function CurveTools(curve: Curve) {
  const source = sourceOf(curve.id);
  const of = remoteOf(source.archive)
    ? undefined
    : plant().variables.get(source.name);
  const { last, from, to } = currentRange("PT10M");
  return (
    <span class="tools">
      {may("engineer") && of && (
        <DialogButton
          class="plain"
          label="✎"
          title={curve.label}
          aria-label={t(
            `Style of ${curve.label}`,
            `Darstellung von ${curve.label}`,
          )}
          wide
        >
          {(close) => (
            <EntryForm
              schema={definition("display")}
              entry={{ color: curve.color, ...of.display }}
              does={(display) =>
                setKeys("variables", of.name, { display }).then(close)
              }
            />
          )}
        </DialogButton>
      )}
      <a
        class="button plain"
        aria-label={t(`Values of ${curve.label}`, `Werte von ${curve.label}`)}
        href={link("values", {
          archive: source.archive,
          variable: source.name,
          function: source.function,
          last,
          from,
          to,
        })}
      >
        ≡
      </a>
      <button
        type="button"
        class="plain"
        aria-label={t(`Remove ${curve.label}`, `${curve.label} entfernen`)}
        onClick={() =>
          setParams({
            c: address.value.parameters
              .getAll("c")
              .filter((id) => id !== curve.id),
          })
        }
      >
        ×
      </button>
    </span>
  );
}

function Downloads({
  sources,
  curves,
  from,
  to,
}: {
  sources: Source[];
  curves: Curve[];
  from: number;
  to: number;
}) {
  const picture = () =>
    savePicture(
      document.querySelector(".plot canvas") as HTMLCanvasElement,
      `${plant().configuration.project} · ${formatTime(from)} – ${formatTime(to)} · ${displayZone()}`,
      curves,
    );
  return (
    <>
      <div class="buttons">
        <button type="button" onClick={picture}>
          {t("Picture", "Bild")}
        </button>
      </div>
      {may("operator") &&
        [...new Set(sources.map((source) => source.archive))].map((id) => (
          <div key={id} class="bar">
            {t("Samples of", "Werte aus")} {archive(id)?.name}{" "}
            {remoteOf(id) && `(${id})`}
            <span class="buttons end">
              {SPREADSHEET_FORMATS.map((format) => (
                <a
                  key={format}
                  class="button"
                  download
                  href={url("/archives/{id}/export", {
                    id,
                    format,
                    from: iso(from),
                    to: iso(to),
                    zone: displayZone(),
                    variable: sources
                      .filter((source) => source.archive === id)
                      .map(({ name }) => name),
                  })}
                >
                  {word(format)}
                </a>
              ))}
            </span>
          </div>
        ))}
    </>
  );
}
