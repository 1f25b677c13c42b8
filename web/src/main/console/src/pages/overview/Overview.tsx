import type { ComponentChildren } from "preact";
import { link } from "../../base/address";
import { get } from "../../base/api";
import { formatBytes, formatNumber } from "../../base/format";
import { useLoad } from "../../base/load";
import { archive, loadPlant, plant } from "../../base/plant";
import { t } from "../../base/preferences";
import { may } from "../../base/session";
import { word } from "../../base/words";
import { EventTable } from "../../shared/EventTable";
import { ViewLinks } from "../../shared/SavedViews";
import { Await, Empty, StateBadge } from "../../widgets/feedback";
import { Facts, Panel, Table } from "../../widgets/lists";
import { Archives } from "./Archives";
import { Problems, problemsOf } from "./Problems";
import { useUsage } from "./usage";

async function loadState(signal: AbortSignal) {
  const [archives, health, { events }] = await Promise.all([
    get("/archives", { brief: true, local: true }, signal),
    get("/health", {}, signal),
    get("/events", { limit: 8 }, signal),
  ]);
  if (
    archives.length !== plant().archives.length ||
    !archives.every(({ id }) => archive(id))
  )
    await loadPlant();
  return { health, archives, events };
}

export function Overview() {
  const state = useLoad(loadState, null, 2000);
  const usage = useUsage();
  const total = (key: "rate" | "bytes") =>
    [...usage.values()].reduce((sum, each) => sum + (each[key] ?? 0), 0);
  return (
    <Await loaded={state}>
      {({ archives, events, health }) => {
        const { connections = [], freeBytes = 0, pair } = health;
        const recording = archives.filter(({ source }) => !source);
        const running = recording.filter(
          ({ state }) => state === "running",
        ).length;
        const connected = connections.filter(
          ({ state }) => state === "connected",
        ).length;
        const problems = problemsOf(health, archives);
        return (
          <>
            <div class="tiles">
              <Tile
                name={t("State", "Zustand")}
                tone={problems.length > 0 ? "bad" : running > 0 ? "good" : ""}
              >
                {problems.length > 0
                  ? `${t("Needs attention", "Bitte prüfen")}: ${problems.length}`
                  : running > 0
                    ? t("Recording", "Zeichnet auf")
                    : t("Idle", "In Ruhe")}
              </Tile>
              <Tile name={t("Archives running", "Laufende Archive")}>
                {running} / {recording.length}
              </Tile>
              <Tile
                name={t("PLCs connected", "Verbundene SPS")}
                tone={connected < connections.length ? "bad" : ""}
              >
                {connected} / {connections.length}
              </Tile>
              <Tile name={t("Samples a second", "Werte je Sekunde")}>
                {[...usage.values()].some(({ rate }) => rate !== undefined)
                  ? formatNumber(total("rate"))
                  : "–"}
              </Tile>
              <Tile name={t("Stored", "Gespeichert")}>
                {formatBytes(total("bytes"))}
              </Tile>
              <Tile
                name={t("Free on the disk", "Frei auf der Platte")}
                tone={freeBytes < 1e9 ? "bad" : ""}
              >
                {formatBytes(freeBytes)}
              </Tile>
            </div>
            {pair && (
              <Panel>
                <Facts
                  of={[
                    [
                      t("This node", "Dieser Knoten"),
                      <b key="node">{pair.node}</b>,
                    ],
                    [t("Role", "Rolle"), word(pair.role)],
                    ["Partner", word(pair.partner)],
                  ]}
                />
              </Panel>
            )}
            <Problems of={problems} health={health} />
            <Panel title={t("Archives", "Archive")} tools={<ViewLinks />}>
              {archives.length > 0 ? (
                <Archives archives={archives} usage={usage} />
              ) : (
                <Empty>
                  {t(
                    "Nothing is recorded yet.",
                    "Es wird noch nichts aufgezeichnet.",
                  )}{" "}
                  {may("engineer") ? (
                    <a class="button primary" href={link("setup")}>
                      {t(
                        "Set up the first recording",
                        "Erste Aufzeichnung einrichten",
                      )}
                    </a>
                  ) : (
                    t(
                      "An engineer can set that up.",
                      "Ein Ingenieur kann das einrichten.",
                    )
                  )}
                </Empty>
              )}
            </Panel>
            <div class="halves">
              <Panel title={t("Connections", "Verbindungen")}>
                <Table
                  rows={connections}
                  empty={t(
                    "No PLC is connected yet.",
                    "Es ist noch keine SPS angebunden.",
                  )}
                  columns={[
                    {
                      title: "Name",
                      cell: ({ name }) =>
                        may("operator") ? (
                          <a href={link("setup/connections", { name })}>
                            {name}
                          </a>
                        ) : (
                          name
                        ),
                    },
                    {
                      title: t("State", "Zustand"),
                      cell: ({ state }) => <StateBadge of={state} />,
                    },
                    {
                      title: t("Details", "Details"),
                      look: "prose",
                      cell: ({ driver, error, faults, mode }) =>
                        error ??
                        [
                          word(driver),
                          mode !== "hardware" && word(mode),
                          faults.length > 0 &&
                            t(
                              `${faults.length} unreadable addresses`,
                              `${faults.length} unlesbare Adressen`,
                            ),
                        ]
                          .filter(Boolean)
                          .join(", "),
                    },
                  ]}
                />
              </Panel>
              <Panel
                title={t("Recent events", "Letzte Ereignisse")}
                tools={<a href={link("admin/events")}>{t("All", "Alle")}</a>}
              >
                <EventTable events={events} />
              </Panel>
            </div>
          </>
        );
      }}
    </Await>
  );
}

function Tile({
  name,
  tone = "",
  children,
}: {
  name: string;
  tone?: string;
  children: ComponentChildren;
}) {
  return (
    <div class={`tile ${tone}`}>
      <span>{name}</span>
      <b>{children}</b>
    </div>
  );
}
