import { useState } from "preact/hooks";
import { durationMillis, formatDuration } from "../base/duration";
import { t } from "../base/preferences";
import { boundsOf, showRange, type Range } from "../base/range";
import { displayZone, formatTime, iso } from "../base/time";
import { label } from "../base/words";
import { DialogButton, Form } from "./actions";
import { Time } from "./inputs";

const RECENT = ["PT1M", "PT10M", "PT1H", "PT8H", "P1D", "P7D", "P30D", "P365D"];

export function RangePicker({
  range,
  orAll,
}: {
  range: Range;
  orAll?: boolean;
}) {
  const recent = (last: string) =>
    `${t("Last", "Letzte")} ${formatDuration(durationMillis(last))}`;
  const all = t("All time", "Gesamte Zeit");
  const name = range.last
    ? recent(range.last)
    : range.from && range.to
      ? `${formatTime(range.from)} – ${formatTime(range.to)}`
      : all;
  return (
    <DialogButton label={`${name} ▾`} title={t("Time range", "Zeitraum")}>
      {(close) => {
        const choose = (next: Range) => {
          showRange(next);
          close();
        };
        return (
          <>
            <div class="choices">
              {RECENT.map((last) => (
                <button
                  key={last}
                  type="button"
                  onClick={() => choose({ last })}
                >
                  {recent(last)}
                </button>
              ))}
              {orAll && (
                <button type="button" onClick={() => choose({})}>
                  {all}
                </button>
              )}
            </div>
            <AbsoluteRangeForm
              first={boundsOf(
                range.last || range.from ? range : { last: "P1D" },
              )}
              onChoose={choose}
            />
          </>
        );
      }}
    </DialogButton>
  );
}

function AbsoluteRangeForm({
  first,
  onChoose,
}: {
  first: [number, number];
  onChoose: (range: Range) => void;
}) {
  const [from, setFrom] = useState(iso(first[0] - (first[0] % 1000)));
  const [to, setTo] = useState(iso(Math.ceil(first[1] / 1000) * 1000));
  const apply = () => {
    if (from >= to)
      throw new Error(
        t(
          "The end must be after the start.",
          "Das Ende muss nach dem Anfang liegen.",
        ),
      );
    onChoose({ from, to });
  };
  return (
    <Form
      submit={t("Show", "Anzeigen")}
      does={apply}
      beside={<span class="quiet">{displayZone()}</span>}
    >
      <div class="fields">
        <Time label={label("from")} value={from} onChange={setFrom} required />
        <Time label={label("to")} value={to} onChange={setTo} required />
      </div>
    </Form>
  );
}
