import { get, messageOf } from "../../base/api";
import { archive, isState, variable } from "../../base/plant";
import { now } from "../../base/session";
import { iso } from "../../base/time";
import { indexAt, pointOf, type Point } from "../../chart/curves";
import type { LotBand } from "../../chart/paint";
import { readAll, readTrend, type LoadContext } from "../../chart/samples";
import { type Source } from "../../chart/source";

const MOST_LOTS = 1000;

/**
 * Loads the points of all curves. A variable that cannot be read gives a warning, and the others
 * are still drawn.
 */
export async function loadTrend(
  sources: Source[],
  x: Source | undefined,
  [from, to]: [number, number],
  signal: AbortSignal,
) {
  const context: LoadContext = { from, to, signal, warnings: [] };
  const failed = (failure: unknown) => {
    context.warnings.push(messageOf(failure));
    return [];
  };
  const points = (source: Source) =>
    (x ? readAll : readTrend)(source, context).then(
      (samples) => samples.map((sample) => pointOf(source, sample)),
      failed,
    );
  const [lots, along, ...curves] = await Promise.all([
    x ? [] : lotsOf(sources, context).catch(failed),
    x && points(x),
    ...sources.map(points),
  ]);
  return {
    from,
    to,
    lots,
    warnings: context.warnings,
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

/** For an x-y plot: moves each point to the value that the x variable had at its time. */
function against(points: Point[], along: Point[], from: number): Point[] {
  return points
    .filter((point) => point.x >= from)
    .map((point) => {
      const x = along[indexAt(along, point.x)]?.y;
      return x == null ? { ...point, x: NaN, y: null } : { ...point, x };
    });
}

/** The lots of the first archive that has any. Lots of several archives would cover each other. */
async function lotsOf(
  sources: Source[],
  { from, to, signal }: LoadContext,
): Promise<LotBand[]> {
  const ids = [
    ...new Set(sources.map((source) => source.archive).filter(archive)),
  ];
  const { lots } =
    ids.length === 0
      ? { lots: [] }
      : await get(
          "/lots",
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
