import { useState } from "preact/hooks";
import { post } from "../../base/api";
import { durationMillis, formatDuration } from "../../base/duration";
import { formatBytes, formatNumber } from "../../base/format";
import { refresh } from "../../base/load";
import { archive, archiveEntry } from "../../base/plant";
import { t } from "../../base/preferences";
import { may } from "../../base/session";
import { formatTime } from "../../base/time";
import type { Archive } from "../../base/types";
import { label, word } from "../../base/words";
import { trendLink } from "../../chart/links";
import { Pairs } from "../../forms/Fields";
import { ActionButton, DialogButton, Form } from "../../widgets/actions";
import { StateBadge } from "../../widgets/feedback";
import { Text } from "../../widgets/inputs";
import { Table } from "../../widgets/lists";
import { type UsageReading } from "./usage";

function recordingOf({ id, mode, source }: Archive): string {
  const interval = archiveEntry(id)?.recording.interval;
  return [
    word(mode ?? ""),
    source && `${t("from", "aus")} ${source}`,
    interval && formatDuration(durationMillis(interval)),
  ]
    .filter(Boolean)
    .join(" · ");
}

export function Archives({
  archives,
  usage,
}: {
  archives: Archive[];
  usage: Map<string, UsageReading>;
}) {
  const rows = archives
    .flatMap((each) =>
      (each.groups.length > 0 ? each.groups : [""]).map((group) => ({
        ...each,
        group,
      })),
    )
    .sort(
      (a, b) =>
        Number(!a.group) - Number(!b.group) || a.group.localeCompare(b.group),
    );
  const firstOfGroup = (row: (typeof rows)[number]) =>
    rows[rows.indexOf(row) - 1]?.group !== row.group;
  const figure = (id: string, show: (usage: UsageReading) => string) =>
    usage.has(id) ? show(usage.get(id) as UsageReading) : "";
  return (
    <Table
      rows={rows}
      empty=""
      id={({ group, id }) => group + id}
      look={(row) => (firstOfGroup(row) ? "first" : undefined)}
      columns={[
        rows.some(({ group }) => group) && {
          title: label("group"),
          cell: (row) =>
            firstOfGroup(row) && <b>{row.group || t("Others", "Sonstige")}</b>,
        },
        {
          title: label("archive"),
          cell: ({ id, name }) => (
            <>
              <span class="tag">{id}</span> <a href={trendLink(id)}>{name}</a>
            </>
          ),
        },
        {
          title: t("State", "Zustand"),
          cell: ({ state, since, fault }) => (
            <span
              title={
                since ? `${label("since")} ${formatTime(since)}` : undefined
              }
            >
              <StateBadge of={fault ? "error" : state} />
            </span>
          ),
        },
        { title: label("recording"), cell: recordingOf },
        { title: t("Lot", "Charge"), cell: ({ lot }) => lot },
        {
          title: label("variables"),
          look: "number",
          cell: ({ id }) => formatNumber(archive(id)?.variables.length ?? 0),
        },
        {
          title: t("Samples/s", "Werte/s"),
          look: "number",
          cell: ({ id }) =>
            figure(id, ({ rate }) =>
              rate === undefined ? "–" : formatNumber(rate, rate < 100 ? 1 : 0),
            ),
        },
        {
          title: t("Size", "Größe"),
          look: "number",
          cell: ({ id }) => figure(id, (each) => formatBytes(each.bytes)),
        },
        may("operator") && {
          title: t("Commands", "Befehle"),
          look: "tools",
          cell: ({ id, name, state, source }) =>
            !source &&
            (state === "running" ? (
              <ActionButton
                confirm={t(
                  `Stop recording ${name}?`,
                  `Aufzeichnung von ${name} stoppen?`,
                )}
                does={() => post("/archives/{id}/stop", { id })}
              >
                {label("stop")}
              </ActionButton>
            ) : (
              <DialogButton label="Start" title={name}>
                {(close) => <Start id={id} close={close} />}
              </DialogButton>
            )),
        },
      ]}
    />
  );
}

function Start({ id, close }: { id: string; close: () => void }) {
  const [lot, setLot] = useState("");
  const [attributes, setAttributes] = useState<Record<string, string>>({});
  return (
    <Form
      submit="Start"
      does={() =>
        post(
          "/archives/{id}/start",
          { id },
          { lot: lot || undefined, attributes },
        )
          .then(refresh)
          .then(close)
      }
    >
      <Text
        label={t("Lot, if any", "Charge, falls gewünscht")}
        value={lot}
        onChange={setLot}
      />
      <Pairs
        label={label("attribute")}
        value={attributes}
        onChange={setAttributes}
      />
    </Form>
  );
}
