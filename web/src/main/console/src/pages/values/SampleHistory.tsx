import { useState } from "preact/hooks";
import { get } from "../../base/api";
import { editableText } from "../../base/format";
import { useLoad } from "../../base/load";
import { t } from "../../base/preferences";
import { formatTime, iso } from "../../base/time";
import type { AuditedSample, Sample } from "../../base/types";
import { label } from "../../base/words";
import { Form } from "../../widgets/actions";
import { Await } from "../../widgets/feedback";
import { Text, Time } from "../../widgets/inputs";
import { Facts, Table } from "../../widgets/lists";
import { edit, editsOf } from "./edits";
import type { Row } from "./rows";

const values = (samples: (Sample | AuditedSample)[]) =>
  samples
    .map((sample) =>
      "annotation" in sample
        ? sample.annotation
        : editableText(sample.value ?? null),
    )
    .join("; ") || "–";

/** Shows the first recorded value of a sample, and who has changed or annotated it and why. */
export function SampleHistory({
  archive,
  row,
  editable,
  close,
}: {
  archive: string;
  row: Row;
  editable: boolean;
  close: () => void;
}) {
  const { variable, time } = row;
  const loaded = useLoad(
    (signal) =>
      Promise.all([
        get(
          "/archives/{id}/samples",
          {
            id: archive,
            variable,
            from: time,
            to: iso(Date.parse(time) + 1),
            original: true,
          },
          signal,
        ),
        get(
          "/archives/{id}/corrections",
          { id: archive, variable, time },
          signal,
        ),
      ]),
    row.key,
  );
  const pending = editsOf(archive).get(row.key);
  const [newTime, setNewTime] = useState(pending?.newTime ?? time);
  const [note, setNote] = useState(pending?.note ?? "");
  return (
    <>
      <Await loaded={loaded}>
        {([{ samples }, steps]) => (
          <>
            <Facts
              of={[
                [t("First recorded", "Ursprünglich"), values(samples)],
                [t("Now", "Jetzt"), values([row])],
                ["Status", row.status.join(" ")],
              ]}
            />
            <Table
              rows={steps}
              empty={t(
                "Nobody has changed or annotated it.",
                "Niemand hat den Wert geändert oder kommentiert.",
              )}
              columns={[
                {
                  title: t("When", "Wann"),
                  cell: (step) => formatTime(step.time),
                },
                { title: label("user"), cell: ({ user }) => user },
                {
                  title: t("Before", "Vorher"),
                  cell: ({ before }) => values(before),
                },
                {
                  title: t("After", "Nachher"),
                  look: "prose",
                  cell: ({ after }) => values(after),
                },
                {
                  title: t("Reason", "Begründung"),
                  look: "prose",
                  cell: ({ reason }) => reason,
                },
              ]}
            />
          </>
        )}
      </Await>
      {editable && (
        <Form
          submit={t("Apply", "Übernehmen")}
          does={() => {
            edit(archive, row.key, {
              row,
              note,
              newTime: newTime === time ? undefined : newTime,
            });
            close();
          }}
        >
          <div class="fields">
            <Time
              label={t("Move to", "Verschieben nach")}
              value={newTime}
              onChange={setNewTime}
              required
            />
            <Text
              label={t("Note", "Anmerkung")}
              value={note}
              onChange={setNote}
            />
          </div>
        </Form>
      )}
    </>
  );
}
