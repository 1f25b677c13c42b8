/** Reads the samples that a chart draws. */
import { get } from "../base/api";
import { HOUR, MINUTE, SECOND } from "../base/duration";
import { isState, variable } from "../base/plant";
import { t } from "../base/preferences";
import type { ParametersOf } from "../base/routes";
import { now } from "../base/session";
import { iso } from "../base/time";
import type { Sample } from "../base/types";
import type { Source } from "./source";

/** A trend is cut into about so many slices, and the server sends four samples of each. */
const SLICES = 500;
const MOST_SAMPLES = 100_000;

/** What all requests for one chart share. They add their warnings to the list. */
export interface LoadContext {
  from: number;
  to: number;
  signal: AbortSignal;
  warnings: string[];
}

type SampleRoute = `/archives/{id}/${"samples" | "aggregates"}`;

/**
 * The parameters that select the source's samples in the range. The API excludes `to`, a chart
 * includes it.
 */
const selectionOf = ({ archive, name }: Source, { from, to }: LoadContext) => ({
  id: archive,
  variable: name,
  from: iso(from),
  to: iso(to + 1),
});

export async function readPage<R extends SampleRoute>(
  source: Source,
  route: R,
  parameters: Omit<ParametersOf<"get", R>, "id">,
  context: LoadContext,
) {
  const page = await get<SampleRoute>(
    route,
    {
      ...selectionOf(source, context),
      function: source.function,
      ...parameters,
    },
    context.signal,
  );
  context.warnings.push(...page.warnings.map(({ detail }) => detail));
  return page;
}

async function readStates(
  source: Source,
  context: LoadContext,
): Promise<Sample[]> {
  const page = await get(
    "/archives/{id}/states",
    selectionOf(source, context),
    context.signal,
  );
  context.warnings.push(...page.warnings.map(({ detail }) => detail));
  return page.samples;
}

/** Reads every sample of the range, and the last one before it. It warns if there are too many. */
export async function readAll(
  source: Source,
  context: LoadContext,
): Promise<Sample[]> {
  const page = await readPage(
    source,
    "/archives/{id}/samples",
    { bounds: true, limit: MOST_SAMPLES },
    context,
  );
  if (page.next)
    context.warnings.push(
      t(
        `${source.name}: only the beginning is shown; take a shorter range.`,
        `${source.name}: Nur der Anfang wird gezeigt; wählen Sie einen kürzeren Zeitraum.`,
      ),
    );
  return page.samples;
}

/**
 * The time that one slice of a trend covers. A round length keeps a moving curve from flickering.
 * Round slices also end where the server's blocks end, so the server need not decode those blocks.
 */
function sliceOf(span: number): number {
  const least = span / SLICES;
  const unit =
    [HOUR, 10 * MINUTE, MINUTE, 10 * SECOND, SECOND, 100, 10].find(
      (each) => each <= least,
    ) ?? 1;
  return Math.max(1, Math.ceil(least / unit)) * unit;
}

/**
 * Reads few enough samples to draw, with every peak. It adds one sample beyond each edge, to which
 * the line runs.
 */
export async function readTrend(
  source: Source,
  context: LoadContext,
): Promise<Sample[]> {
  if (source.function) return readAll(source, context);
  if (isState(variable(source.name, source.archive)))
    return readStates(source, context);
  const { from, to } = context;
  const slice = sliceOf(to - from);
  const [first, last] = [Math.floor(from / slice), Math.floor(to / slice)];
  const { samples } = await readPage(
    source,
    "/archives/{id}/aggregates",
    { function: "trend", points: 4 * (last - first + 1) },
    { ...context, from: first * slice, to: (last + 1) * slice - 1 },
  );
  const [start, end] = [
    Date.parse(samples[0]?.time ?? ""),
    Date.parse(samples.at(-1)?.time ?? ""),
  ];
  const [before, after] = await Promise.all([
    start <= from + slice
      ? undefined
      : readPage(
          source,
          "/archives/{id}/samples",
          { bounds: true, limit: 1 },
          { ...context, from: first * slice, to: first * slice },
        ),
    end >= to - slice || to > now() - 2000
      ? undefined
      : readPage(
          source,
          "/archives/{id}/samples",
          { limit: 1 },
          { ...context, from: (last + 1) * slice, to: now() + slice },
        ),
  ]);
  return [
    ...(before?.samples.filter(
      ({ time }) => Date.parse(time) < first * slice,
    ) ?? []),
    ...samples,
    ...(after?.samples ?? []),
  ];
}
