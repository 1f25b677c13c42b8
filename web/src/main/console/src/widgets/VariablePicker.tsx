import { useState } from "preact/hooks";
import { count } from "../base/format";
import { title, variable } from "../base/plant";
import { t } from "../base/preferences";
import { Opener } from "./actions";
import { TickList } from "./lists";

export const searchText = (name: string, archive?: string) =>
  `${name} ${title(name, archive)} ${variable(name, archive).comment ?? ""}`;

export function VariableRow({
  name,
  archive,
}: {
  name: string;
  archive?: string;
}) {
  const { type, unit } = variable(name, archive);
  const shown = title(name, archive);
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
            `${count(chosen.length)} variables`,
            `${count(chosen.length)} Variablen`,
          );
  return (
    <Opener label={`${caption} ▾`} title={t("Variables", "Variablen")} wide>
      {(close) => (
        <Ticking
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
    </Opener>
  );
}

function Ticking({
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
      <TickList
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
      </TickList>
      <div class="buttons">
        <button type="button" class="primary" onClick={() => onDone(chosen)}>
          {t("Done", "Fertig")}
        </button>
      </div>
    </>
  );
}
