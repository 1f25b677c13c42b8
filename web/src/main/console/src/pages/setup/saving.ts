import { get } from "../../base/api";
import { t } from "../../base/preferences";
import type { Configuration, Entry } from "../../base/types";
import { nameTaken } from "../../base/words";

export type SectionName =
  "connections" | "variables" | "archives" | "templates" | "remotes";

export const identity = (entry: Entry) =>
  String(entry.id ?? entry.name ?? entry.alias);

/** The server keeps a stored password only for the same partner and user. */
function dropsPassword(
  before: Entry | undefined,
  after: Entry | undefined,
): boolean {
  return (
    Boolean(before?.user && after?.user && !after.password) &&
    ["url", "secondaryUrl", "user", "security"].some(
      (key) => before?.[key] !== after?.[key],
    )
  );
}

/** An entry replaces the stored one whole. This refuses what would lose something unseen by that. */
export async function checkSaving(
  section: SectionName,
  loaded: Entry | undefined,
  draft: Entry,
): Promise<void> {
  const stored: Entry[] = (await get<Configuration>("config"))[section] ?? [];
  const named = (entry: Entry) =>
    stored.find((each) => identity(each) === identity(entry));
  if ((!loaded || identity(loaded) !== identity(draft)) && named(draft)) {
    throw nameTaken(identity(draft));
  }
  if (loaded && JSON.stringify(named(loaded)) !== JSON.stringify(loaded)) {
    throw new Error(
      t(
        "Someone else has changed this meanwhile. Load the page again.",
        "Jemand anderes hat dies inzwischen geändert. Laden Sie die Seite neu.",
      ),
    );
  }
  if (
    dropsPassword(loaded, draft) ||
    dropsPassword(
      loaded?.offload as Entry | undefined,
      draft.offload as Entry | undefined,
    )
  ) {
    throw new Error(
      t(
        "With another address, user or security, type the password again.",
        "Bei anderer Adresse, anderem Benutzer oder anderer Sicherheit das Passwort erneut eingeben.",
      ),
    );
  }
}
