import { get, post } from "../../base/api";
import { formatNumber } from "../../base/format";
import { useLoad, type Loaded } from "../../base/load";
import { t } from "../../base/preferences";
import { may } from "../../base/session";
import type { Connection } from "../../base/types";
import { label, word } from "../../base/words";
import { ConnectionModeValues } from "../../generated/constants";
import { Certificates } from "../../shared/Certificates";
import { ActionButton } from "../../widgets/actions";
import { Await, StateBadge, Warnings } from "../../widgets/feedback";
import { Facts, Panel, Table } from "../../widgets/lists";

export function useConnection(name: string): Loaded<Connection | undefined> {
  return useLoad(
    async (signal) =>
      (await get("/connections", {}, signal)).find(
        (each) => each.name === name,
      ),
    name,
    1000,
  );
}

/** Shows why a connection is down, and the certificates that may be the reason. */
export function ConnectionError({ of: { error, state } }: { of: Connection }) {
  return state === "connected" || !error ? null : (
    <>
      <Warnings of={[error]} />
      {/certificate/i.test(error) && may("engineer") && (
        <Certificates pending />
      )}
    </>
  );
}

export function Diagnosis({ name }: { name: string }) {
  const command = (
    which:
      "start" | "stop" | `${"enable" | "disable"}-writes` | Connection["mode"],
    text: string,
    asks?: string,
  ) => (
    <ActionButton
      key={which}
      confirm={asks}
      does={() => post(`/connections/{name}/${which}`, { name })}
    >
      {text}
    </ActionButton>
  );
  const loaded = useConnection(name);
  return (
    <Panel
      title={name}
      tools={loaded.data && <StateBadge of={loaded.data.state} />}
    >
      <Await loaded={loaded}>
        {(link) =>
          link && (
            <>
              <ConnectionError of={link} />
              <Facts
                of={[
                  [label("mode"), word(link.mode)],
                  [label("variables"), formatNumber(link.variables)],
                  [
                    t("Values read", "Gelesene Werte"),
                    formatNumber(link.statistics.reads),
                  ],
                  [
                    t("Values written", "Geschriebene Werte"),
                    formatNumber(link.statistics.writes),
                  ],
                  [t("Errors", "Fehler"), formatNumber(link.statistics.errors)],
                  [
                    t("Mean update", "Mittlere Aktualisierung"),
                    `${formatNumber(link.statistics.meanUpdate, 1)} ms`,
                  ],
                  [
                    t("Clock ahead by", "Uhr geht vor um"),
                    link.skew?.replace("PT", "").toLowerCase(),
                  ],
                  [t("Active PLC", "Aktive SPS"), link.pair?.active],
                  [
                    t("Last error", "Letzter Fehler"),
                    link.statistics.lastError,
                  ],
                ]}
              />
              {link.faults.length > 0 && (
                <Table
                  rows={link.faults.slice(0, 100)}
                  empty=""
                  columns={[
                    { title: label("address"), cell: ({ address }) => address },
                    {
                      title: t("Fault", "Fehler"),
                      look: "prose",
                      cell: ({ detail }) => detail,
                    },
                  ]}
                />
              )}
              <div class="buttons">
                {link.state === "stopped"
                  ? command("start", t("Connect", "Verbinden"))
                  : command(
                      "stop",
                      t("Disconnect", "Trennen"),
                      t(
                        "Disconnect? Its variables are not recorded meanwhile.",
                        "Trennen? Ihre Variablen werden so lange nicht aufgezeichnet.",
                      ),
                    )}
                {may("engineer") &&
                  (link.writes
                    ? command(
                        "disable-writes",
                        t("Block writes", "Schreiben sperren"),
                      )
                    : command(
                        "enable-writes",
                        t("Allow writes", "Schreiben erlauben"),
                      ))}
                {may("engineer") &&
                  ConnectionModeValues.filter((mode) => mode !== link.mode).map(
                    (mode) =>
                      command(
                        mode,
                        `→ ${word(mode)}`,
                        mode === "hardware"
                          ? undefined
                          : t(
                              "Record simulated values in place of the PLC's?",
                              "Simulierte Werte statt der SPS-Werte aufzeichnen?",
                            ),
                      ),
                  )}
              </div>
            </>
          )
        }
      </Await>
    </Panel>
  );
}
