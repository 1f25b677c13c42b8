import { formatNumber } from "../base/format";
import { t } from "../base/preferences";
import { formatTime } from "../base/time";

const MOST_DIFFERENCES = 12;

/**
 * Flattens a JSON value into pairs of path and text. A sample's path is its variable and time. A
 * short list is one text.
 */
function flatten(state: unknown, path = ""): [string, string][] {
  if (state === null || state === undefined) return [];
  if (typeof state !== "object") return [[path, String(state)]];
  if (
    Array.isArray(state) &&
    state.length < 10 &&
    state.every((each) => typeof each !== "object")
  )
    return [[path, state.join(" ")]];
  if ("variable" in state && "time" in state) {
    const {
      variable,
      time,
      value,
      annotation: text,
    } = state as Record<string, string>;
    return [
      [
        `${variable}, ${formatTime(time ?? "", true)}${text === undefined ? "" : " ✎"}`,
        text ?? value ?? "",
      ],
    ];
  }
  return Object.entries(state).flatMap(([key, value]) =>
    flatten(value, path ? `${path}.${key}` : key),
  );
}

/** Shows the values that differ between two JSON documents. */
export function Difference({
  before,
  after,
}: {
  before?: unknown;
  after?: unknown;
}) {
  const [old, next] = [new Map(flatten(before)), new Map(flatten(after))];
  const paths = [...new Set([...old.keys(), ...next.keys()])].filter(
    (path) => old.get(path) !== next.get(path),
  );
  const line = (path: string) => (
    <span key={path} class="difference">
      {path && <span class="quiet">{path}: </span>}
      {old.has(path) && <del>{old.get(path)}</del>}{" "}
      {next.has(path) && <ins>{next.get(path)}</ins>}{" "}
    </span>
  );
  return paths.length <= MOST_DIFFERENCES ? (
    <>{paths.map(line)}</>
  ) : (
    <details>
      <summary>
        {t(
          `${formatNumber(paths.length)} changes`,
          `${formatNumber(paths.length)} Änderungen`,
        )}
      </summary>
      {paths.slice(0, 500).map(line)}
    </details>
  );
}
