import { useEffect, useState } from "preact/hooks";
import { link, navigate, param, params, setParams } from "../../base/address";
import { del, get, post } from "../../base/api";
import { formatNumber } from "../../base/format";
import { useLoad } from "../../base/load";
import {
  archive,
  plant,
  readableArchives,
  readableChoices,
  reloadAfter,
  remoteOf,
} from "../../base/plant";
import { t } from "../../base/preferences";
import { currentRange } from "../../base/range";
import type { AnswerOf, Parameters } from "../../base/routes";
import { may } from "../../base/session";
import { displayZone } from "../../base/time";
import type { Warning } from "../../base/types";
import { label } from "../../base/words";
import { EntryForm, NameForm } from "../../forms/EntryForm";
import { definition, entryOfAddress } from "../../forms/schema";
import { readSamplesQuery } from "../../generated/constants";
import { ActionButton, DialogButton } from "../../widgets/actions";
import { Await, Empty, Warnings } from "../../widgets/feedback";
import { Select } from "../../widgets/inputs";
import { Panel } from "../../widgets/lists";
import { RangePicker } from "../../widgets/RangePicker";
import { VariablePicker } from "../../widgets/VariablePicker";
import { InsertButton, UnsavedBar } from "./Editing";
import { rowsOf } from "./rows";
import { ColumnChooser, SampleTable } from "./SampleTable";

const PAGE_SIZES = ["100", "1000", "5000"];
const FILTERS = definition("profile");
const FILTER_KEYS = Object.keys(FILTERS.properties ?? {});
const IN_THE_BAR = ["variable", "last", "from", "to"];

/** A profile also has keys that only aggregate queries take. The dialog leaves those out. */
const IN_THE_DIALOG = FILTER_KEYS.filter(
  (key) => key in readSamplesQuery && !IN_THE_BAR.includes(key),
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
  const range = currentRange();
  const filter = {
    ...(more as Parameters),
    ...range,
    variable: params("variable"),
  };
  const changeable = may("engineer") && !chosen.source && !remoteOf(chosen.id);
  const profiles = plant().configuration.profiles ?? [];
  const set = (parameters: Parameters) =>
    setParams({ ...parameters, archive: chosen.id, cursor: null });
  return (
    <>
      <div class="bar tools">
        <Select
          label={label("archive")}
          value={chosen.id}
          choices={readableChoices(chosen)}
          onChange={(id) => navigate(link("values", { archive: id, ...range }))}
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
        <DialogButton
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
              without={FILTER_KEYS.filter(
                (key) => !IN_THE_DIALOG.includes(key),
              )}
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
        </DialogButton>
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
            <ActionButton
              confirm={t("Remove this profile?", "Dieses Profil entfernen?")}
              does={() =>
                reloadAfter(
                  del("/profiles", { name: param("profile") }).then(() =>
                    set({ profile: null }),
                  ),
                )
              }
            >
              {t("Remove", "Entfernen")}
            </ActionButton>
          ) : (
            <DialogButton label={t("Save as profile", "Als Profil speichern")}>
              {(close) => (
                <NameForm
                  does={(name) =>
                    reloadAfter(
                      post(
                        "/profiles",
                        {},
                        { zone: displayZone(), ...filter, name },
                      ),
                    ).then(close)
                  }
                />
              )}
            </DialogButton>
          ))}
        <span class="buttons end">
          {changeable && <InsertButton archive={chosen} />}
          <ColumnChooser />
          <button type="button" onClick={() => print()}>
            {t("Print", "Drucken")}
          </button>
        </span>
      </div>
      <UnsavedBar archive={chosen.id} />
      <Listing
        key={chosen.id}
        id={chosen.id}
        filter={{
          zone: param("profile") ? undefined : displayZone(),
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
      get(
        "/archives/{id}/samples",
        { ...filter, id, cursor, limit: Number(limit) },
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
            choices={PAGE_SIZES.map((size) => [
              size,
              formatNumber(Number(size)),
            ])}
            onChange={(rows) => setParams({ rows })}
          />
          <button
            type="button"
            disabled={!cursor}
            onClick={() => setParams({ cursor: null })}
          >
            {t("First", "Anfang")}
          </button>
          <button
            type="button"
            disabled={!earlier.has(cursor)}
            onClick={() => setParams({ cursor: earlier.get(cursor) })}
          >
            {t("Back", "Zurück")}
          </button>
          <button
            type="button"
            disabled={!next}
            onClick={() => setParams({ cursor: next })}
          >
            {t("Next", "Weiter")}
          </button>
        </span>
      </div>
      <Await loaded={page}>
        {({ samples, warnings }) => (
          // Until the answer arrives, the rows still belong to the previous filter, so they cannot
          // be edited.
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
                  `These are only ${formatNumber(samples.length)} of the samples that match.`,
                  `Dies sind nur ${formatNumber(samples.length)} der passenden Werte.`,
                )}
              </p>
            )}
          </div>
        )}
      </Await>
    </Panel>
  );
}

/** The server counts a long history in parts, so the shown number grows while it counts. */
function Count({ id, filter }: { id: string; filter: Parameters }) {
  const [soFar, setSoFar] = useState(0);
  const counted = useLoad(async (signal) => {
    const sum = { samples: 0, invalid: 0, warnings: [] as Warning[] };
    for (let cursor: string | null = ""; cursor !== null;) {
      setSoFar(sum.samples);
      const part: AnswerOf<"get", "/archives/{id}/count"> = await get(
        "/archives/{id}/count",
        { ...filter, id, cursor },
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
          {soFar > 0 && formatNumber(soFar)}
        </>
      ) : (
        <>
          <b>{formatNumber(counted.data.samples)}</b>{" "}
          {counted.data.samples === 1
            ? t("sample", "Wert")
            : t("samples", "Werte")}{" "}
          · <b>{formatNumber(counted.data.invalid)}</b> INVALID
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
