import { useEffect, useState } from "preact/hooks";
import { change, go, link, param, params } from "../../base/address";
import { get, may, send, type Parameters } from "../../base/api";
import { count } from "../../base/format";
import { useLoad } from "../../base/load";
import {
  archive,
  plant,
  readableArchives,
  readableChoices,
  reconfigured,
  remoteOf,
} from "../../base/plant";
import { t } from "../../base/preferences";
import { zone } from "../../base/time";
import type { SamplePage, Warning } from "../../base/types";
import { label } from "../../base/words";
import { EntryForm, NameForm } from "../../forms/EntryForm";
import { definition, entryOfAddress } from "../../forms/schema";
import { Act, Opener } from "../../widgets/actions";
import { Await, Empty, Warnings } from "../../widgets/feedback";
import { Select } from "../../widgets/inputs";
import { Panel } from "../../widgets/lists";
import { rangeOf, RangePicker } from "../../widgets/Range";
import { VariablePicker } from "../../widgets/VariablePicker";
import { rowsOf } from "./edits";
import { Insert, Unsaved } from "./Editing";
import { ColumnChooser, SampleTable } from "./SampleTable";

const PAGE_SIZES = ["100", "1000", "5000"];
const FILTERS = definition("profile");
const OF_FIGURES = [
  "interval",
  "points",
  "stepped",
  "treatUncertainAsBad",
  "percentGood",
  "percentBad",
  "slopedExtrapolation",
];
const IN_THE_BAR = ["name", "variable", "last", "from", "to", ...OF_FIGURES];
const IN_THE_DIALOG = Object.keys(FILTERS.properties ?? {}).filter(
  (key) => !IN_THE_BAR.includes(key),
);

export function Values() {
  const chosen = archive(param("archive")) ?? readableArchives()[0];
  if (!chosen)
    return (
      <Panel>
        <Empty>
          {t(
            "There is no archive yet, and so no values.",
            "Es gibt noch kein Archiv und daher keine Werte.",
          )}
        </Empty>
      </Panel>
    );
  const more = entryOfAddress(FILTERS, IN_THE_DIALOG);
  const range = rangeOf();
  const filter = {
    ...(more as Parameters),
    ...range,
    variable: params("variable"),
  };
  const changeable = may("engineer") && !chosen.source && !remoteOf(chosen.id);
  const profiles = plant().configuration.profiles ?? [];
  const set = (parameters: Parameters) =>
    change({ ...parameters, archive: chosen.id, cursor: null });
  return (
    <>
      <div class="bar tools">
        <Select
          label={label("archive")}
          value={chosen.id}
          choices={readableChoices(chosen)}
          onChange={(id) => go(link("values", { archive: id, ...range }))}
        />
        <VariablePicker
          archive={chosen.id}
          names={chosen.variables}
          chosen={params("variable")}
          most={50}
          none={t("All variables", "Alle Variablen")}
          onChange={(variable) => set({ variable })}
        />
        <RangePicker range={range} orAll />
        <Opener
          label={
            Object.keys(more).length > 0
              ? `Filter (${Object.keys(more).length})`
              : "Filter"
          }
          wide
        >
          {(close) => (
            <EntryForm
              schema={FILTERS}
              entry={more}
              without={IN_THE_BAR}
              first={[
                "statusSet",
                "statusClear",
                "minValue",
                "maxValue",
                "mask",
                "lot",
                "original",
              ]}
              submit={t("Show", "Anzeigen")}
              does={(next) => {
                set(
                  Object.fromEntries(
                    IN_THE_DIALOG.map((key) => [
                      key,
                      next[key] as string | undefined,
                    ]),
                  ),
                );
                close();
              }}
            />
          )}
        </Opener>
        {profiles.length > 0 && (
          <Select
            label={label("profile")}
            value={param("profile")}
            none=""
            choices={profiles.map(({ name }) => [name, name])}
            onChange={(profile) => set({ profile })}
          />
        )}
        {may("operator") &&
          (param("profile") ? (
            <Act
              asks={t("Remove this profile?", "Dieses Profil entfernen?")}
              does={() =>
                reconfigured(
                  send("DELETE", "profiles", { name: param("profile") }).then(
                    () => set({ profile: null }),
                  ),
                )
              }
            >
              {t("Remove", "Entfernen")}
            </Act>
          ) : (
            <Opener label={t("Save as profile", "Als Profil speichern")}>
              {(close) => (
                <NameForm
                  does={(name) =>
                    reconfigured(
                      send(
                        "POST",
                        "profiles",
                        {},
                        { zone: zone(), ...filter, name },
                      ),
                    ).then(close)
                  }
                />
              )}
            </Opener>
          ))}
        <span class="buttons end">
          {changeable && <Insert archive={chosen} />}
          <ColumnChooser />
          <button type="button" onClick={() => print()}>
            {t("Print", "Drucken")}
          </button>
        </span>
      </div>
      <Unsaved archive={chosen.id} />
      <Listing
        key={chosen.id}
        id={chosen.id}
        filter={{
          zone: param("profile") ? undefined : zone(),
          ...filter,
          profile: param("profile"),
        }}
        editable={changeable && !more.original}
      />
    </>
  );
}

function Listing({
  id,
  filter,
  editable,
}: {
  id: string;
  filter: Parameters;
  editable: boolean;
}) {
  const cursor = param("cursor");
  const limit = PAGE_SIZES.find((size) => size === param("rows")) ?? "100";
  const [earlier, setEarlier] = useState(new Map<string, string>());
  const page = useLoad(
    (signal) =>
      get<SamplePage>(
        `archives/${id}/samples`,
        { ...filter, cursor, limit },
        signal,
      ),
    [filter, cursor, limit],
  );
  const next = page.busy ? null : page.data?.next;
  useEffect(
    () => void (next && setEarlier(new Map(earlier).set(next, cursor))),
    [next],
  );
  return (
    <Panel class={page.busy ? "busy" : ""}>
      <div class="bar">
        <Count id={id} filter={filter} />
        <span class="buttons end">
          <Select
            label={t("Rows", "Zeilen")}
            value={limit}
            choices={PAGE_SIZES.map((size) => [size, count(Number(size))])}
            onChange={(rows) => change({ rows })}
          />
          <button
            type="button"
            disabled={!cursor}
            onClick={() => change({ cursor: null })}
          >
            {t("First", "Anfang")}
          </button>
          <button
            type="button"
            disabled={!earlier.has(cursor)}
            onClick={() => change({ cursor: earlier.get(cursor) })}
          >
            {t("Back", "Zurück")}
          </button>
          <button
            type="button"
            disabled={!next}
            onClick={() => change({ cursor: next })}
          >
            {t("Next", "Weiter")}
          </button>
        </span>
      </div>
      <Await loaded={page}>
        {({ samples, warnings }) => (
          // Until the answer is there, these are the rows of the filter before.
          <div class="stack" inert={page.busy}>
            {" "}
            <Warnings of={warnings} />{" "}
            <SampleTable
              key={JSON.stringify(filter)}
              archive={id}
              rows={rowsOf(samples)}
              editable={editable}
            />
            {(cursor || next) && (
              <p class="printed">
                {t(
                  `These are only ${count(samples.length)} of the samples that match.`,
                  `Dies sind nur ${count(samples.length)} der passenden Werte.`,
                )}
              </p>
            )}
          </div>
        )}
      </Await>
    </Panel>
  );
}

/** A long history is counted in parts, and the figure grows meanwhile. */
function Count({ id, filter }: { id: string; filter: Parameters }) {
  const [soFar, setSoFar] = useState(0);
  const counted = useLoad(async (signal) => {
    const sum = { samples: 0, invalid: 0, warnings: [] as Warning[] };
    for (let cursor: string | null = ""; cursor !== null;) {
      setSoFar(sum.samples);
      const part: typeof sum & { next: string | null } = await get(
        `archives/${id}/count`,
        { ...filter, cursor },
        signal,
      );
      sum.samples += part.samples;
      sum.invalid += part.invalid;
      sum.warnings.push(...part.warnings);
      cursor = part.next;
    }
    return sum;
  }, filter);
  if (counted.error)
    return (
      <span class="state bad" title={counted.error}>
        {t("Not counted", "Nicht gezählt")}
      </span>
    );
  return (
    <span class="count" role="status">
      {counted.busy || !counted.data ? (
        <>
          <progress aria-label={t("Counting", "Zählt")} />{" "}
          {soFar > 0 && count(soFar)}
        </>
      ) : (
        <>
          <b>{count(counted.data.samples)}</b>{" "}
          {counted.data.samples === 1
            ? t("sample", "Wert")
            : t("samples", "Werte")}{" "}
          · <b>{count(counted.data.invalid)}</b> INVALID
          {counted.data.warnings
            .map(({ detail }) => detail)
            .slice(0, 1)
            .map((detail) => (
              <span key={detail} class="warn bits substitute">
                {" "}
                · {t("incomplete", "unvollständig")}: {detail}
              </span>
            ))}
        </>
      )}
    </span>
  );
}
