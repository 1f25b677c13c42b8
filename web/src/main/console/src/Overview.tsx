import { useState } from "preact/hooks";
import { call, messageOf, type Archive, type Connection } from "./api";
import { usePolling, useView } from "./hooks";
import { Trend } from "./Trend";

export function Overview({ mayOperate }: { mayOperate: boolean }) {
  const [view, setView] = useView();
  const [commands, setCommands] = useState(0);
  const [refusal, setRefusal] = useState<string>();
  const { data, error } = usePolling(
    () => () =>
      Promise.all([
        call<Archive[]>("GET", "archives"),
        call<Connection[]>("GET", "connections"),
      ]),
    2000,
    commands,
  );
  const [archives, connections] = data ?? [undefined, []];
  const shown =
    archives?.find(({ id }) => id === view.get("archive")) ?? archives?.[0];

  const toggle = async ({ id, state }: Archive) => {
    if (state === "running" && !confirm(`Stop recording in ${id}?`)) return;
    await call(
      "POST",
      `archives/${id}/${state === "running" ? "stop" : "start"}`,
    ).then(
      () => setRefusal(undefined),
      (failure) => setRefusal(messageOf(failure)),
    );
    setCommands((count) => count + 1);
  };
  const alerts = [
    error,
    refusal,
    ...(archives ?? []).map(
      ({ id, fault }) => fault && `${id} cannot write: ${fault}`,
    ),
    ...connections.map(({ name, error, faults }) =>
      error
        ? `${name}: ${error}`
        : faults[0] &&
          `${name}: ${faults.length} unreadable, such as ${faults[0].address} (${faults[0].detail})`,
    ),
  ].filter(Boolean);

  return (
    <main>
      {alerts.map((text) => (
        <p class="alert" role="alert" key={text}>
          {text}
        </p>
      ))}
      <section class="panel">
        <div class="bar">
          <h2>Archives</h2>
          {connections.map(({ name, state }) => (
            <span class={`state ${state}`} key={name}>
              {name} {state}
            </span>
          ))}
        </div>
        {archives?.length === 0 && (
          <p class="quiet">
            There is no archive yet. Start the server with --config, or send a
            configuration to /archivar/api/v1/config.
          </p>
        )}
        {archives && archives.length > 0 && (
          <table aria-label="Archives">
            <thead>
              <tr>
                <th>Id</th>
                <th>Name</th>
                <th>Groups</th>
                <th>State</th>
                <th>Mode</th>
                <th>Variables</th>
                <th>Lot</th>
                <th>Running since</th>
                {mayOperate && <th>Command</th>}
              </tr>
            </thead>
            <tbody>
              {archives.map((archive) => (
                <tr key={archive.id} class={archive === shown ? "chosen" : ""}>
                  <td>{archive.id}</td>
                  <td>
                    <a href={`#archive=${archive.id}`}>{archive.name}</a>
                  </td>
                  <td>{archive.groups.join(", ")}</td>
                  <td>
                    <span class={`state ${archive.state}`}>
                      {archive.state}
                    </span>
                  </td>
                  <td>{archive.mode}</td>
                  <td>{archive.variables.length}</td>
                  <td>{archive.lot}</td>
                  <td>
                    {archive.since && new Date(archive.since).toLocaleString()}
                  </td>
                  {mayOperate && (
                    <td>
                      <button onClick={() => toggle(archive)}>
                        {archive.state === "running" ? "Stop" : "Start"}
                      </button>
                    </td>
                  )}
                </tr>
              ))}
            </tbody>
          </table>
        )}
      </section>
      {shown && (
        <Trend key={shown.id} archive={shown} view={view} setView={setView} />
      )}
    </main>
  );
}
