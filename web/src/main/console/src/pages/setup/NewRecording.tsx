/** Leads from the address of a PLC to its trend, in three steps on one page. */
import { useState } from "preact/hooks";
import { navigate, param, setParams } from "../../base/address";
import { post } from "../../base/api";
import { DAY, durationMillis } from "../../base/duration";
import { formatBytes, formatNumber } from "../../base/format";
import {
  configure,
  freeArchiveId,
  loadPlant,
  plant,
  reloadAfter,
} from "../../base/plant";
import { t } from "../../base/preferences";
import {
  BASIC_MODES,
  FIRST_DRIVER,
  FIRST_MODE,
  modeTraits,
} from "../../base/traits";
import type { Entry, Variable } from "../../base/types";
import { label } from "../../base/words";
import { trendLink } from "../../chart/links";
import { EntryForm } from "../../forms/EntryForm";
import { definition } from "../../forms/schema";
import { Form } from "../../widgets/actions";
import { Empty, notify, StateBadge } from "../../widgets/feedback";
import { Duration, Select, Text } from "../../widgets/inputs";
import { Panel } from "../../widgets/lists";
import { TemplateSelect } from "./ArchiveSettings";
import { ConnectionError, useConnection } from "./Diagnosis";
import { checkSaving } from "./saving";
import { Symbols } from "./Symbols";

/** The average size of a stored sample, as the benchmarks measure it on real plant data. */
const BYTES_PER_SAMPLE = 1.5;

export function NewRecording() {
  const connections = plant().configuration.connections ?? [];
  const connection = connections.find(
    ({ name }) => name === param("connection"),
  );
  const status = useConnection(param("connection")).data;
  const [chosen, setChosen] = useState<Variable[]>([]);
  const connect = async (entry: Entry) => {
    await checkSaving("connections", connection, entry);
    await configure({ connections: [entry] });
    setParams({ connection: String(entry.name) });
  };
  const others = connections.length > 0 && (
    <Select
      label={label("connection")}
      value={connection?.name ?? ""}
      none={t("a new one", "eine neue")}
      choices={connections.map(({ name }) => [name, name])}
      onChange={(name) => {
        setChosen([]);
        setParams({ connection: name });
      }}
    />
  );
  return (
    <>
      <Panel
        title={t("1  Connect to the PLC", "1  Mit der SPS verbinden")}
        tools={connection && status && <StateBadge of={status.state} />}
      >
        {others && <div class="bar tools">{others}</div>}
        {connection && status && <ConnectionError of={status} />}
        {(!connection || status?.state !== "connected") && (
          <EntryForm
            key={connection?.name}
            schema={definition("connection")}
            entry={
              connection ?? {
                name: `plc${connections.length + 1}`,
                driver: FIRST_DRIVER,
              }
            }
            first={["name", "driver", "url", "security", "user", "password"]}
            submit={t("Connect", "Verbinden")}
            does={connect}
          />
        )}
      </Panel>
      <Panel title={t("2  Tick its variables", "2  Variablen auswählen")}>
        {connection ? (
          <Symbols
            key={connection.name}
            connection={connection}
            connected={status?.state === "connected"}
            chosen={chosen}
            onChange={setChosen}
          />
        ) : (
          <Empty>
            {t(
              "They appear here once there is a connection.",
              "Sie erscheinen hier, sobald es eine Verbindung gibt.",
            )}
          </Empty>
        )}
      </Panel>
      <Panel title={t("3  Name the archive", "3  Archiv benennen")}>
        {chosen.length > 0 ? (
          <NewArchive variables={chosen} />
        ) : (
          <Empty>
            {t(
              "Tick at least one variable.",
              "Wählen Sie mindestens eine Variable.",
            )}
          </Empty>
        )}
      </Panel>
    </>
  );
}

function NewArchive({ variables }: { variables: Variable[] }) {
  const [name, setName] = useState("");
  const [mode, setMode] = useState(FIRST_MODE);
  const { periodic } = modeTraits(mode);
  const [interval, setInterval] = useState("PT1S");
  const [template, setTemplate] = useState("");
  const perDay =
    (variables.length * DAY) / (periodic ? durationMillis(interval) : 1000);
  const start = async () => {
    const [id] = await Promise.all([freeArchiveId(), loadPlant()]);
    await configure({
      variables: variables.filter((each) => !plant().variables.has(each.name)),
      archives: [
        {
          id,
          name,
          variables: variables.map((each) => each.name),
          recording: periodic ? { mode, interval } : { mode },
        },
      ],
    });
    navigate(trendLink(id));
    if (template)
      await reloadAfter(
        post("/archives/{id}/cascade", { id }, { template }),
      ).catch((failure: Error) => notify(failure.message, true));
  };
  const estimate = Number.isFinite(perDay) && (
    <span class="quiet">
      {t(
        `${formatNumber(perDay)} samples and about ${formatBytes(perDay * BYTES_PER_SAMPLE)} a day`,
        `${formatNumber(perDay)} Werte und etwa ${formatBytes(perDay * BYTES_PER_SAMPLE)} am Tag`,
      )}
      {!periodic &&
        t(
          ", if each changes once a second",
          ", wenn sich jede einmal je Sekunde ändert",
        )}
    </span>
  );
  return (
    <Form
      submit={t("Start recording", "Aufzeichnung starten")}
      does={start}
      beside={estimate}
    >
      <div class="fields">
        <Text
          label={t("Name of the archive", "Name des Archivs")}
          value={name}
          onChange={setName}
          required
        />
        <Select
          label={label("recording")}
          value={mode}
          choices={BASIC_MODES}
          onChange={setMode}
          hint={t(
            "Triggers, lots and retention are in the archive's settings.",
            "Trigger, Chargen und Aufbewahrung stehen in den Einstellungen des Archivs.",
          )}
        />
        {periodic && (
          <Duration
            label={label("interval")}
            value={interval}
            onChange={setInterval}
            required
          />
        )}
        <TemplateSelect value={template} onChange={setTemplate} />
      </div>
    </Form>
  );
}
