/** Durations, as ISO 8601 texts and as numbers of milliseconds. */

export const SECOND = 1000,
  MINUTE = 60_000,
  HOUR = 3_600_000,
  DAY = 86_400_000;

/**
 * The length of an ISO 8601 duration in ms, or 0 for any other text. A month counts as 30 days, a
 * year as 365.
 */
export function durationMillis(duration: string): number {
  const parts =
    /^P(?:(\d+)Y)?(?:(\d+)M)?(?:(\d+)W)?(?:(\d+)D)?(?:T(?:(\d+)H)?(?:(\d+)M)?(?:(\d+(?:[.,]\d*)?)S)?)?$/i.exec(
      duration,
    );
  return [365 * DAY, 30 * DAY, 7 * DAY, DAY, HOUR, MINUTE, SECOND].reduce(
    (sum, unit, index) =>
      sum +
      Math.round(unit * Number(parts?.[index + 1]?.replace(",", ".") ?? 0)),
    0,
  );
}

/**
 * Formats the duration of a lot. It leaves out the milliseconds, unless the lot is shorter than a
 * second.
 */
export const formatLotDuration = (span: number) =>
  formatDuration(span < SECOND ? span : span - (span % SECOND));

/** Formats a number of ms in its two largest units, such as "1 h 30 min". */
export function formatDuration(span: number): string {
  const units = [
    [DAY, "d"],
    [HOUR, "h"],
    [MINUTE, "min"],
    [SECOND, "s"],
    [1, "ms"],
  ] as const;
  const size = Math.abs(span);
  const first = units.findIndex(([unit]) => size >= unit);
  if (first < 0) return "0 s";
  const words = units.slice(first, first + 2).flatMap(([unit, name], index) => {
    const count = Math.floor(
      (index === 0 ? size : size % (units[first]?.[0] ?? 1)) / unit,
    );
    return count > 0 ? [`${count} ${name}`] : [];
  });
  return (span < 0 ? "−" : "") + words.join(" ");
}

/**
 * Splits a duration such as `PT15M` into the amount `15` and the unit `PT#M`, for a form. Any other
 * text, such as `PT1H30M`, is all amount and has no unit.
 */
export function splitDuration(duration: string): {
  amount: string;
  unit?: string;
} {
  const parts = /^(-?)(PT?)([\d.]+)([SMHDWY])$/.exec(duration);
  return parts
    ? { amount: `${parts[1]}${parts[3]}`, unit: `${parts[2]}#${parts[4]}` }
    : { amount: duration };
}

/** The reverse of `splitDuration`. An amount that is no number stays as it was typed. */
export function joinDuration(amount: string, unit: string): string {
  const number = /^(-?)([\d.]+)$/.exec(amount.replace(",", "."));
  return number ? number[1] + unit.replace("#", number[2] ?? "") : amount;
}
