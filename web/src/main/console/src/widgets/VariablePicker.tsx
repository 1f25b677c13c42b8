import { useState } from "preact/hooks";
import { formatNumber } from "../base/format";
import { displayName, variable } from "../base/plant";
import { t } from "../base/preferences";
import { DialogButton } from "./actions";
import { CheckList } from "./lists";

export const searchText = (name: string, archive?: string) =>
  `${name} ${displayName(name, archive)} ${variable(name, archive).comment ?? ""}`;

export function VariableRow({
  name,
  archive,
}: {
  name: string;
  archive?: string;
}) {
  const { type, unit } = variable(name, archive);
  const shown = displayName(name, archive);
  return (
    <>
      <span class="name">{name}</span>
      <span class="quiet">
        {shown !== name && `${shown} · `}
        {unit && `${unit} · `}
        {type}
      </span>
    </>
  );
}

/** A button that chooses among variables, and hands them over when its dialog is confirmed. */
export function VariablePicker({
  archive,
  names,
  chosen,
  onChange,
  most,
  none,
}: {
  archive?: string;
  names: string[];
  chosen: string[];
  onChange: (names: string[]) => void;
  most?: number;
  none: string;
}) {
  const caption =
    chosen.length === 0
      ? none
      : chosen.length === 1
        ? (chosen[0] ?? "")
        : t(
            `${formatNumber(chosen.length)} variables`,
            `${formatNumber(chosen.length)} Variablen`,
          );
  return (
    <DialogButton
      label={`${caption} ▾`}
      title={t("Variables", "Variablen")}
      wide
    >
      {(close) => (
        <VariableChooser
          archive={archive}
          names={names}
          first={chosen}
          most={most}
          onDone={(next) => {
            onChange(next);
            close();
          }}
        />
      )}
    </DialogButton>
  );
}

function VariableChooser({
  archive,
  names,
  first,
  most,
  onDone,
}: {
  archive?: string;
  names: string[];
  first: string[];
  most?: number;
  onDone: (names: string[]) => void;
}) {
  const [chosen, setChosen] = useState(first);
  return (
    <>
      <CheckList
        items={names}
        id={String}
        text={(name) => searchText(name, archive)}
        chosen={chosen}
        onChange={setChosen}
        most={most}
        empty={t(
          "There are no variables yet.",
          "Es gibt noch keine Variablen.",
        )}
      >
        {(name) => <VariableRow name={name} archive={archive} />}
      </CheckList>
      <div class="buttons">
        <button type="button" class="primary" onClick={() => onDone(chosen)}>
          {t("Done", "Fertig")}
        </button>
      </div>
    </>
  );
}
