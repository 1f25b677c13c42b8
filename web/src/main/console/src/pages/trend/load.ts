import { get, messageOf, now } from "../../base/api";
import { archive, isState, variable } from "../../base/plant";
import { iso } from "../../base/time";
import type { LotPage } from "../../base/types";
import {
  indexAt,
  pointOf,
  readAll,
  readTrend,
  type Loading,
  type Point,
  type Source,
} from "../../chart/curves";
import type { Band } from "../../chart/paint";

const MOST_LOTS = 1000;

/** One variable that cannot be read costs the others nothing. */
export async function loadTrend(
  sources: Source[],
  x: Source | undefined,
  [from, to]: [number, number],
  signal: AbortSignal,
) {
  const loading: Loading = { from, to, signal, warnings: [] };
  const failed = (failure: unknown) => {
    loading.warnings.push(messageOf(failure));
    return [];
  };
  const points = (source: Source) =>
    (x ? readAll : readTrend)(source, loading).then(
      (samples) => samples.map((sample) => pointOf(source, sample)),
      failed,
    );
  const [lots, along, ...curves] = await Promise.all([
    x ? [] : lotsOf(sources, loading).catch(failed),
    x && points(x),
    ...sources.map(points),
  ]);
  return {
    from,
    to,
    lots,
    warnings: loading.warnings,
    x: x?.id,
    points: new Map(
      sources.map(({ id, name, archive }, index) => [
        id,
        along
          ? isState(variable(name, archive))
            ? []
            : against(curves[index] ?? [], along, from)
          : (curves[index] ?? []),
      ]),
    ),
  };
}

/** Each point at the value that x had at its time. */
function against(points: Point[], along: Point[], from: number): Point[] {
  return points
    .filter((point) => point.x >= from)
    .map((point) => {
      const x = along[indexAt(along, point.x)]?.y;
      return x == null ? { ...point, x: NaN, y: null } : { ...point, x };
    });
}

/** Those of the first archive that has any, since lots of several would cover each other. */
async function lotsOf(
  sources: Source[],
  { from, to, signal }: Loading,
): Promise<Band[]> {
  const ids = [
    ...new Set(sources.map((source) => source.archive).filter(archive)),
  ];
  const { lots } =
    ids.length === 0
      ? { lots: [] }
      : await get<LotPage>(
          "lots",
          {
            archive: ids,
            from: iso(from),
            to: iso(to + 1),
            lastLots: MOST_LOTS,
          },
          signal,
        );
  const owner = ids.find((id) => lots.some((lot) => lot.archive === id));
  return lots
    .filter((lot) => lot.archive === owner)
    .map(({ name, start, end }) => ({
      name,
      from: Date.parse(start),
      to: end ? Date.parse(end) : now(),
    }));
}
