import { useEffect } from "preact/hooks";
import { configure, loadPlant, plant } from "../../base/plant";
import { t } from "../../base/preferences";
import { may } from "../../base/session";
import { label } from "../../base/words";
import { EntryForm } from "../../forms/EntryForm";
import { DOCUMENT } from "../../forms/schema";
import { Alert, notify } from "../../widgets/feedback";
import { Panel, Tabs } from "../../widgets/lists";
import { ArchiveSettings } from "./ArchiveSettings";
import { Diagnosis } from "./Diagnosis";
import { NewRecording } from "./NewRecording";
import { Section, Settings } from "./Section";
import { VariableList } from "./VariableList";

const SECTIONS = [
  "$schema",
  "connections",
  "variables",
  "archives",
  "profiles",
  "exports",
  "templates",
  "views",
  "remotes",
];

export function SetUp() {
  // Saving replaces a whole entry, so the forms must start from the newest configuration.
  useEffect(() => void loadPlant().catch(() => undefined), []);
  const engineer = may("engineer");
  return (
    <Tabs
      of={[
        engineer && [
          "new",
          t("New recording", "Neue Aufzeichnung"),
          () => <NewRecording />,
        ],
        [
          "connections",
          t("Connections", "Verbindungen"),
          () => (
            <Section section="connections" detail={({ url }) => url}>
              {(entry) => (
                <>
                  {entry && <Diagnosis name={entry.name} />}
                  {engineer && (
                    <Settings
                      section="connections"
                      entry={entry}
                      fresh={{ driver: "opcua" }}
                      first={[
                        "name",
                        "driver",
                        "url",
                        "security",
                        "user",
                        "password",
                        "writable",
                      ]}
                    />
                  )}
                </>
              )}
            </Section>
          ),
        ],
        engineer && [
          "variables",
          label("variables"),
          () => (
            <>
              <VariableList />
              <Section
                section="variables"
                detail={({ type, unit }) =>
                  [unit, type].filter(Boolean).join(" · ")
                }
              >
                {(entry) => (
                  <Settings
                    section="variables"
                    entry={entry}
                    fresh={{ type: "REAL" }}
                    first={[
                      "name",
                      "type",
                      "unit",
                      "connection",
                      "address",
                      "comment",
                    ]}
                  />
                )}
              </Section>
            </>
          ),
        ],
        engineer && [
          "archives",
          t("Archives", "Archive"),
          () => (
            <Section section="archives" detail={({ name = "" }) => name}>
              {(entry) => <ArchiveSettings entry={entry} />}
            </Section>
          ),
        ],
        engineer && [
          "templates",
          t("Templates", "Vorlagen"),
          () => (
            <Section section="templates" detail={() => ""}>
              {(entry) => (
                <Settings
                  section="templates"
                  entry={entry}
                  fresh={{
                    functions: ["avg"],
                    levels: [{ interval: "PT1H", cycle: "P1D" }],
                  }}
                />
              )}
            </Section>
          ),
        ],
        may("admin") && [
          "remotes",
          label("remotes"),
          () => (
            <Section section="remotes" detail={({ url }) => url}>
              {(entry) => (
                <>
                  <Alert>
                    {plant().remotes.get(entry?.alias ?? "")?.fault ??
                      undefined}
                  </Alert>
                  <Settings
                    section="remotes"
                    entry={entry}
                    fresh={{}}
                    first={["alias", "url", "token"]}
                  />
                </>
              )}
            </Section>
          ),
        ],
        engineer && ["project", label("project"), () => <Project />],
      ]}
    />
  );
}

function Project() {
  const { project, zone, flushInterval, maxFuture } = plant().configuration;
  return (
    <Panel>
      <EntryForm
        schema={DOCUMENT}
        without={SECTIONS}
        entry={{
          project,
          zone,
          ...(flushInterval && { flushInterval }),
          ...(maxFuture && { maxFuture }),
        }}
        does={(settings) =>
          configure({
            flushInterval: "PT1S",
            maxFuture: "PT1M",
            ...settings,
          }).then(() => notify(t("Saved.", "Gespeichert.")))
        }
      />
    </Panel>
  );
}
