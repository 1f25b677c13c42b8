/**
 * Formats and parses times in the zone that the user has chosen. A time is a number of ms since
 * 1970.
 */
import { DAY, HOUR } from "./duration";
import { loadedPlant } from "./plant";
import { preferences, t } from "./preferences";

export const BROWSER_ZONE = Intl.DateTimeFormat().resolvedOptions().timeZone;

const formatsByZone = new Map<string, Intl.DateTimeFormat>();

/** Java accepts spellings of a fixed offset, such as `GMT+1`, that a browser refuses. */
function browserSpelling(zone: string): string {
  if (zone === "Z" || zone === "UT") return "UTC";
  const [, sign, hours = "", minutes = "00"] =
    /^(?:UTC?|GMT)?([+-])(\d\d?)(?::?(\d\d))?(?::?00)?$/.exec(zone) ?? [];
  return sign ? `${sign}${hours.padStart(2, "0")}:${minutes}` : zone;
}

/** The zone in which all times are shown and typed. */
export function displayZone(): string {
  switch (preferences.value.zone) {
    case "plant":
      return browserSpelling(loadedPlant.value?.configuration.zone ?? "UTC");
    case "UTC":
      return "UTC";
    default:
      return BROWSER_ZONE;
  }
}

/** The wall clock as `2025-10-26T02:30:00.000`. */
export function wallClock(time: number): string {
  const timeZone = displayZone();
  const clock =
    formatsByZone.get(timeZone) ??
    new Intl.DateTimeFormat("sv-SE", {
      timeZone,
      dateStyle: "short",
      timeStyle: "medium",
    });
  formatsByZone.set(timeZone, clock);
  return (
    clock.format(Math.floor(time)).replace(" ", "T") + iso(time).slice(-5, -1)
  );
}

const offsetAt = (time: number) =>
  Date.parse(`${wallClock(time)}Z`) - Math.floor(time);

/**
 * The instants at which the wall clock shows this time: none in the hour that spring skips, two in
 * the hour that autumn repeats.
 */
function instantsOf(wall: string): number[] {
  const asUtc = Date.parse(`${wall}Z`);
  return [
    ...new Set([asUtc - offsetAt(asUtc - DAY), asUtc - offsetAt(asUtc + DAY)]),
  ].filter((time) => time + offsetAt(time) === asUtc);
}

/**
 * The instant of a wall-clock time. In the repeated hour it takes the one with the same UTC offset
 * as `other`, or else the first.
 */
export function instantOf(wall: string, other: number): number | undefined {
  const found = instantsOf(wall);
  return (
    found.find(
      (time) => !Number.isNaN(other) && offsetAt(time) === offsetAt(other),
    ) ?? found[0]
  );
}

export const iso = (time: number) => new Date(Math.floor(time)).toISOString();

export function formatDate(time: number): string {
  const date = wallClock(time).slice(0, 10);
  return t(date, date.split("-").reverse().join("."));
}

/**
 * Date and time. In the hour that autumn repeats, the UTC offset is added to tell the two apart.
 */
export function formatTime(time: number | string, withMillis = false): string {
  const at = typeof time === "string" ? Date.parse(time) : time;
  const wall = wallClock(at);
  const hours = instantsOf(wall).length > 1 ? offsetAt(at) / HOUR : undefined;
  return `${formatDate(at)} ${wall.slice(11, withMillis ? 23 : 19)}${hours === undefined ? "" : ` UTC${hours < 0 ? "" : "+"}${hours}`}`;
}
