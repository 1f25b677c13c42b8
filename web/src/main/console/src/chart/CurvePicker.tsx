import { useEffect, useMemo } from "preact/hooks";
import { params, setParams } from "../base/address";
import {
  archive,
  functionsIn,
  loadPlant,
  plant,
  readableArchives,
  remoteFaults,
} from "../base/plant";
import { t } from "../base/preferences";
import { DialogButton } from "../widgets/actions";
import { Warnings } from "../widgets/feedback";
import { CheckList } from "../widgets/lists";
import { searchText, VariableRow } from "../widgets/VariablePicker";
import { idOf, type Source } from "./source";

export const MOST_CURVES = 16;

/** Chooses curves among the variables of all archives, and puts them into the address bar. */
export function CurvePicker({ chosen = params("c") }: { chosen?: string[] }) {
  return (
    <DialogButton
      class="primary"
      label={t("Variables…", "Variablen…")}
      title={t("Variables", "Variablen")}
      wide
    >
      {(close) => <Sources chosen={chosen} close={close} />}
    </DialogButton>
  );
}

function Sources({ chosen, close }: { chosen: string[]; close: () => void }) {
  useEffect(() => void loadPlant().catch(() => undefined), []);
  const sources = useMemo(
    () =>
      readableArchives().flatMap(({ id, variables, source }): Source[] => {
        const functions = functionsIn(id);
        return variables.flatMap((name) =>
          (source ? functions(name) : [undefined]).map((figure) => ({
            id: idOf(id, name, figure),
            archive: id,
            function: figure,
            name,
          })),
        );
      }),
    [plant()],
  );
  const place = (source: Source) =>
    `${source.function ?? ""} ${source.archive} ${archive(source.archive)?.name}`;
  return (
    <>
      <Warnings of={remoteFaults()} />
      <CheckList
        items={sources}
        id={({ id }) => id}
        text={(source) =>
          `${searchText(source.name, source.archive)} ${place(source)}`
        }
        most={MOST_CURVES}
        chosen={chosen}
        onChange={(c) => setParams({ c }, true)}
        empty={t(
          "No archive has a variable yet.",
          "Noch kein Archiv hat eine Variable.",
        )}
      >
        {(source) => (
          <>
            <VariableRow name={source.name} archive={source.archive} />
            <span class="tag">{place(source)}</span>
          </>
        )}
      </CheckList>
      <div class="buttons">
        <button type="button" class="primary" onClick={close}>
          {t("Done", "Fertig")}
        </button>
      </div>
    </>
  );
}
