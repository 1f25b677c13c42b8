import { send, type Parameters } from "../../base/api";
import { useLoad } from "../../base/load";
import { reconfigured } from "../../base/plant";
import { t } from "../../base/preferences";
import type { AuditEntry, Changes } from "../../base/types";
import { Act } from "../../widgets/actions";
import { Await, notify, State, Warnings } from "../../widgets/feedback";
import { Table } from "../../widgets/lists";
import { Difference } from "./Logs";

const SHOWN = 500;

/** What a file would change in the configuration, and a button that applies it. */
export function Preview({
  route,
  parameters = {},
  details = false,
  file,
  onDone,
}: {
  route: string;
  parameters?: Parameters;
  details?: boolean;
  file: File;
  onDone: () => void;
}) {
  const loaded = useLoad(
    () =>
      send<{
        changes: (Changes["changes"][number] &
          Pick<AuditEntry, "before" | "after">)[];
        ignoredColumns?: string[];
      }>(
        "POST",
        route,
        { ...parameters, dryRun: true, details: details || undefined },
        file,
      ),
    parameters,
  );
  const apply = () =>
    reconfigured(send("POST", route, parameters, file).then(onDone)).then(() =>
      notify(t("Applied.", "Übernommen.")),
    );
  return (
    <Await loaded={loaded}>
      {({ changes, ignoredColumns = [] }) => (
        <>
          <Warnings
            of={
              ignoredColumns.length > 0
                ? [
                    `${t("Columns that are not read", "Nicht gelesene Spalten")}: ${ignoredColumns.join(", ")}`,
                  ]
                : []
            }
          />
          <Table
            rows={changes.slice(0, SHOWN)}
            empty={t("It changes nothing.", "Es ändert nichts.")}
            columns={[
              {
                title: t("Action", "Aktion"),
                cell: ({ action }) => <State of={action} />,
              },
              {
                title: "Name",
                cell: ({ kind, name }) => (
                  <>
                    {kind} <b>{name}</b>
                  </>
                ),
              },
              details && {
                title: t("Change", "Änderung"),
                look: "prose",
                cell: (change) => <Difference {...change} />,
              },
            ]}
          />
          {changes.length > 0 && !loaded.busy && (
            <div class="buttons">
              <Act class="primary" does={apply}>
                {t(
                  `Apply ${changes.length} changes`,
                  `${changes.length} Änderungen übernehmen`,
                )}
              </Act>
            </div>
          )}
        </>
      )}
    </Await>
  );
}
