import { readConfiguration } from "../../base/plant";
import { t } from "../../base/preferences";
import type { Entry } from "../../base/types";
import { nameTaken } from "../../base/words";

export type SectionName =
  "connections" | "variables" | "archives" | "templates" | "remotes";

export const identity = (entry: Entry) =>
  String(entry.id ?? entry.name ?? entry.alias);

/**
 * The server keeps a stored password only while the address, the user and the security stay the
 * same.
 */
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

/**
 * Saving replaces the whole stored entry. This throws if that would lose another entry, someone
 * else's change or a password.
 */
export async function checkSaving(
  section: SectionName,
  loaded: Entry | undefined,
  draft: Entry,
): Promise<void> {
  const stored: Entry[] = (await readConfiguration())[section] ?? [];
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
