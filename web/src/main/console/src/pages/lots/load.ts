import { get } from "../../base/api";
import { isState, variable } from "../../base/plant";
import { now } from "../../base/session";
import { iso } from "../../base/time";
import type { Lot, Sample } from "../../base/types";
import { holdsValue } from "../../chart/curves";
import { readPage, readTrend, type LoadContext } from "../../chart/samples";
import type { Source } from "../../chart/source";

/**
 * Identifies a lot in the address bar. Names may repeat, but an archive begins only one lot at a
 * time.
 */
export const lotKey = ({ archive, start }: Lot) => `${archive}@${start}`;

/** The samples and figures of one variable during one lot. */
export interface LotCurve {
  lot: Lot;
  from: number;
  to: number;
  samples: Sample[];
  figures: Sample[];
}

export async function loadLotCurves(
  keys: string[],
  sources: Source[],
  signal: AbortSignal,
) {
  const warnings: string[] = [];
  const lots = await Promise.all(
    keys.map(async (key) => {
      const [id, start = ""] = key.split("@");
      return (
        await get(
          "/lots",
          { archive: id, from: start, to: iso(Date.parse(start) + 1) },
          signal,
        )
      ).lots.filter((lot) => lotKey(lot) === key);
    }),
  );
  const run = async (source: Source, lot: Lot): Promise<LotCurve> => {
    const [from, to] = [
      Date.parse(lot.start),
      lot.end ? Date.parse(lot.end) : now(),
    ];
    const context: LoadContext = { from, to: to - 1, signal, warnings };
    const figures =
      source.function || isState(variable(source.name, source.archive))
        ? []
        : (
            await readPage(
              source,
              "/archives/{id}/aggregates",
              {
                function: [
                  "min",
                  "max",
                  "count",
                  ...(holdsValue(source) ? [] : ["avg"]),
                ],
                statusClear: "INVALID,OFF",
              },
              context,
            )
          ).samples;
    // An archive that records changes needs a mean that weighs each value by how long it lasted.
    if (holdsValue(source) && figures.length > 0)
      figures.push(
        ...(
          await readPage(
            source,
            "/archives/{id}/aggregates",
            { function: "TimeAverage2", stepped: true },
            context,
          )
        ).samples,
      );
    return {
      lot,
      from,
      to,
      figures,
      samples: (await readTrend(source, context)).filter(
        ({ time }) => Date.parse(time) < to,
      ),
    };
  };
  return {
    warnings,
    lots: lots.flat(),
    parts: await Promise.all(
      sources.map(async (source) => ({
        source,
        runs: await Promise.all(lots.flat().map((lot) => run(source, lot))),
      })),
    ),
  };
}
