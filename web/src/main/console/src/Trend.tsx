import { call, type Archive, type Variable } from "./api";
import { Chart, COLOURS } from "./Chart";
import { follow, points, shown } from "./curves";
import { usePolling } from "./hooks";

const MINUTES = [1, 5, 15, 60];
const FIRST_CURVES = 4;
const LISTED = 200;
const UNPLOTTED = ["STRING", "WSTRING", "TIME", "DATE", "DT", "TOD"];

interface Props {
  archive: Archive;
  view: URLSearchParams;
  setView: (changes: Record<string, string[]>) => void;
}

export function Trend({ archive, view, setView }: Props) {
  const { data: config } = usePolling(
    () => () => call<{ variables: Variable[] }>("GET", "config"),
    60_000,
    archive.variables.length,
  );
  const members = new Set(archive.variables);
  const variables = (config?.variables ?? []).filter(({ name }) =>
    members.has(name),
  );
  const plottable = ({ type }: Variable) => !UNPLOTTED.includes(type);
  const chosen = view.has("variable")
    ? variables.filter(({ name }) => view.getAll("variable").includes(name))
    : variables.filter(plottable).slice(0, FIRST_CURVES);
  const names = chosen.map(({ name }) => name);
  const minutes =
    MINUTES.find((each) => String(each) === view.get("minutes")) ?? 1;
  const { data } = usePolling(
    () => follow(archive.id, names, minutes * 60_000),
    1000,
    JSON.stringify([names, minutes]),
  );

  const now = (data?.now ?? Date.now()) / 1000;
  const samplesOf = (name: string) =>
    (data?.samples ?? []).filter(({ variable }) => variable === name);
  const stepped = archive.mode.includes("change");
  const curves = chosen.filter(plottable).map(({ name, unit, type }) => ({
    name,
    unit: unit ?? "",
    stepped: stepped || type === "BOOL",
    colour: variables.findIndex((each) => each.name === name) % COLOURS,
    points: points(samplesOf(name), stepped ? now : undefined),
  }));
  // The empty name keeps an empty choice apart from no choice.
  const toggle = (name: string) =>
    setView({
      variable: [
        "",
        ...(names.includes(name)
          ? names.filter((each) => each !== name)
          : [...names, name]),
      ],
    });

  return (
    <section class="panel">
      <div class="bar">
        <h2>{archive.name}: live trend</h2>
        <span class="quiet">
          {Intl.DateTimeFormat().resolvedOptions().timeZone}
        </span>
        {MINUTES.map((each) => (
          <button
            key={each}
            aria-pressed={each === minutes}
            onClick={() => setView({ minutes: [String(each)] })}
          >
            {each} min
          </button>
        ))}
      </div>
      {data?.warnings.map((text) => (
        <p class="alert" key={text}>
          {text}
        </p>
      ))}
      <div class="trend">
        <div>
          <Chart curves={curves} from={now - minutes * 60} to={now} />
          {data?.samples.length === 0 && (
            <p class="quiet">
              {names.length === 0
                ? "Tick a variable to see its curve."
                : `No samples in this time; the archive is ${archive.state}.`}
            </p>
          )}
        </div>
        <ul aria-label="Variables">
          {variables.slice(0, LISTED).map((variable, index) => {
            const { name, texts } = variable;
            const last = names.includes(name)
              ? samplesOf(name).at(-1)
              : undefined;
            return (
              <li key={name}>
                <label>
                  <input
                    type="checkbox"
                    class={`colour-${index % COLOURS}`}
                    checked={names.includes(name)}
                    onChange={() => toggle(name)}
                  />
                  {texts?.[navigator.language] ??
                    texts?.[navigator.language.slice(0, 2)] ??
                    name}
                </label>
                {last && <span class="value">{shown(last, variable)}</span>}
              </li>
            );
          })}
          {variables.length > LISTED && (
            <li class="quiet">and {variables.length - LISTED} more</li>
          )}
        </ul>
      </div>
    </section>
  );
}
