import { useState } from "preact/hooks";
import { params } from "../../base/address";
import { parseCount, parseValue } from "../../base/format";
import { refresh } from "../../base/load";
import { variable } from "../../base/plant";
import { t } from "../../base/preferences";
import { now } from "../../base/session";
import { formatTime, iso } from "../../base/time";
import type { Archive } from "../../base/types";
import { label } from "../../base/words";
import { DialogButton, Form } from "../../widgets/actions";
import { notify } from "../../widgets/feedback";
import { Duration, Text, Time } from "../../widgets/inputs";
import { VariablePicker } from "../../widgets/VariablePicker";
import { saveEdits } from "./corrections";
import { discard, edit, editRows, editsOf } from "./edits";
import type { Row } from "./rows";

/** The bar that counts the unsaved changes, and saves them with a reason. */
export function UnsavedBar({ archive }: { archive: string }) {
  const [reason, setReason] = useState("");
  const edits = editsOf(archive);
  const saveAll = async () => {
    await saveEdits(archive, reason);
    setReason("");
    notify(
      t(
        "Saved, and noted in the audit trail.",
        "Gespeichert und im Audit-Trail vermerkt.",
      ),
    );
    refresh();
  };
  return edits.size === 0 ? null : (
    <Form
      class="panel unsaved bar tools"
      submit={t("Save", "Speichern")}
      does={saveAll}
      beside={
        <button type="button" onClick={() => discard(archive)}>
          {t("Discard", "Verwerfen")}
        </button>
      }
    >
      <b>
        {t("Unsaved changes", "Ungespeicherte Änderungen")}: {edits.size}
      </b>
      <span class="chips">
        {[...edits].map(
          ([key, { insert, value }]) =>
            insert && (
              <button
                key={key}
                type="button"
                onClick={() => discard(archive, key)}
              >
                + {insert.count ? `${insert.count} × ` : ""}
                {insert.variable} = {value}, {formatTime(insert.time)} ×
              </button>
            ),
        )}
      </span>
      <Text
        label={t("Reason", "Begründung")}
        value={reason}
        onChange={setReason}
        required
      />
    </Form>
  );
}

export function SetValueButton({
  archive,
  rows,
  onDone,
}: {
  archive: string;
  rows: Row[];
  onDone: () => void;
}) {
  const [value, setValue] = useState("");
  const set = () => {
    rows.forEach((row) => parseValue(value, variable(row.variable)));
    editRows(archive, rows, { value, deleted: false });
    onDone();
  };
  return (
    <DialogButton label={t("Set value", "Wert setzen")}>
      {() => (
        <Form submit={t("Apply", "Übernehmen")} does={set}>
          <Text label={label("value")} value={value} onChange={setValue} />
        </Form>
      )}
    </DialogButton>
  );
}

export function InsertButton({ archive }: { archive: Archive }) {
  return (
    <DialogButton label={t("Insert", "Einfügen")}>
      {(close) => <NewSamples archive={archive} close={close} />}
    </DialogButton>
  );
}

function NewSamples({
  archive,
  close,
}: {
  archive: Archive;
  close: () => void;
}) {
  const [name, setName] = useState(
    params("variable")[0] ?? archive.variables[0] ?? "",
  );
  const [time, setTime] = useState(iso(now() - (now() % 1000)));
  const [value, setValue] = useState("");
  const [count, setCount] = useState("1");
  const [spacing, setSpacing] = useState("PT1S");
  const insert = () => {
    parseValue(value, variable(name));
    edit(archive.id, JSON.stringify([name, time]), {
      value,
      insert: {
        variable: name,
        time,
        ...(count !== "1" && { count: parseCount(count), spacing }),
      },
    });
    close();
  };
  return (
    <Form submit={t("Apply", "Übernehmen")} does={insert}>
      <div class="buttons">
        <VariablePicker
          names={archive.variables}
          chosen={[name]}
          none=""
          onChange={(names) => setName(names.at(-1) ?? name)}
          most={2}
        />
      </div>
      <div class="fields">
        <Time
          label={t("Time", "Zeit")}
          value={time}
          onChange={setTime}
          required
        />
        <Text
          label={`${label("value")} ${variable(name).unit ?? ""}`}
          value={value}
          onChange={setValue}
        />
        <Text
          label={t("How many", "Anzahl")}
          value={count}
          onChange={setCount}
          required
        />
        {count !== "1" && (
          <Duration
            label={t("Spacing", "Abstand")}
            value={spacing}
            onChange={setSpacing}
            required
          />
        )}
      </div>
    </Form>
  );
}
