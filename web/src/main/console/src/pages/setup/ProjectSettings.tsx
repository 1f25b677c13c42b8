import { configure, plant } from "../../base/plant";
import { t } from "../../base/preferences";
import type { Entry } from "../../base/types";
import { EntryForm } from "../../forms/EntryForm";
import { DOCUMENT, takes } from "../../forms/schema";
import { notify } from "../../widgets/feedback";
import { Panel } from "../../widgets/lists";

/** The top-level keys of the configuration, except for its lists, which have tabs of their own. */
const SETTINGS = Object.entries(DOCUMENT.properties ?? {}).filter(
  ([key, schema]) => key !== "$schema" && !takes(schema, "array"),
);

/** The server keeps a setting that a document leaves out, so an emptied field sends its default. */
const DEFAULTS = Object.fromEntries(
  SETTINGS.flatMap(([key, schema]) =>
    "default" in schema ? [[key, schema.default]] : [],
  ),
);

export function ProjectSettings() {
  const stored: Entry = plant().configuration;
  return (
    <Panel>
      <EntryForm
        schema={{ properties: Object.fromEntries(SETTINGS) }}
        entry={Object.fromEntries(
          SETTINGS.flatMap(([key]) =>
            key in stored ? [[key, stored[key]]] : [],
          ),
        )}
        does={(settings) =>
          configure({ ...DEFAULTS, ...settings }).then(() =>
            notify(t("Saved.", "Gespeichert.")),
          )
        }
      />
    </Panel>
  );
}
