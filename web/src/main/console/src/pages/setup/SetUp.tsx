import { useEffect } from "preact/hooks";
import { loadPlant, plant } from "../../base/plant";
import { t } from "../../base/preferences";
import { may } from "../../base/session";
import { FIRST_DRIVER } from "../../base/traits";
import { label } from "../../base/words";
import { Alert } from "../../widgets/feedback";
import { Tabs } from "../../widgets/lists";
import { ArchiveSettings } from "./ArchiveSettings";
import { Diagnosis } from "./Diagnosis";
import { NewRecording } from "./NewRecording";
import { ProjectSettings } from "./ProjectSettings";
import { Section, Settings } from "./Section";
import { VariableList } from "./VariableList";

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
                      fresh={{ driver: FIRST_DRIVER }}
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
        engineer && ["project", label("project"), () => <ProjectSettings />],
      ]}
    />
  );
}
