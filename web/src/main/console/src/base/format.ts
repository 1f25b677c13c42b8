/** Formats values for people, and parses the values that people type. */
import { isText } from "./plant";
import { preferences, t } from "./preferences";
import type { Sample, Variable } from "./types";

/** With the thousands separators of the language, and at most so many decimals. */
export const formatNumber = (number: number, digits = 0) =>
  number.toLocaleString(preferences.value.language, {
    maximumFractionDigits: digits,
  });

export function formatBytes(size: number): string {
  const power = Math.max(0, Math.min(4, Math.floor(Math.log10(size) / 3)));
  return `${formatNumber(size / 1000 ** power, 1)} ${["B", "kB", "MB", "GB", "TB"][power]}`;
}

/** The value with every digit, in the form that the API accepts. */
export const apiText = (value: Sample["value"]) =>
  Object.is(value, -0) ? "-0.0" : String(value ?? "");

/** The value with every digit, and with the decimal mark of the language. */
export function editableText(value: Sample["value"]): string {
  return typeof value === "number"
    ? apiText(value).replace(".", t(".", ","))
    : apiText(value);
}

/**
 * Rounds to six significant digits. A large number keeps all digits before the decimal mark, and
 * two after it.
 */
export const formatRounded = (value: number) =>
  editableText(
    Number.isInteger(value)
      ? value
      : Number(
          Math.abs(value) >= 1e4 ? value.toFixed(2) : value.toPrecision(6),
        ),
  );

/**
 * Turns typed text into text for the API. Both a comma and a point are decimal marks, so thousands
 * separators are refused. The result stays a text, because a JavaScript number cannot hold every
 * 64-bit integer.
 */
export function parseValue(text: string, of: Variable): string {
  if (isText(of) || !/REAL|INT|BYTE|WORD/.test(of.type)) return text;
  const number = text.trim().replace(",", ".");
  if (
    !/^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$|^(NaN|-?Infinity)$/i.test(number)
  ) {
    throw new Error(
      t(
        `“${text}” is no number. Write it like 1234.5 or 1234,5.`,
        `„${text}“ ist keine Zahl. Schreiben Sie 1234,5 oder 1234.5.`,
      ),
    );
  }
  return number;
}

/**
 * A number of samples that was typed. NaN must not get through, because JSON would turn it into
 * null.
 */
export function parseCount(text: string): number {
  if (!/^\d+$/.test(text.trim()))
    throw new Error(
      t(`“${text}” is no whole number.`, `„${text}“ ist keine ganze Zahl.`),
    );
  return Number(text);
}

/** Why a sample is drawn differently from a good one. */
export type Mark = "bad" | "substitute" | "corrected";

export function markOf({ status }: Sample): Mark | undefined {
  if (status.includes("INVALID") || status.includes("OFF")) return "bad";
  if (status.includes("MAN_VAL")) return "corrected";
  return status.includes("ALT_VAL") || status.includes("UNCERTAIN")
    ? "substitute"
    : undefined;
}

/** What the value means by the `states` of the variable, such as "closed" for 0. */
export function stateText(
  { value }: Sample,
  { states }: Variable,
): string | undefined {
  return Object.entries(states ?? {}).find(
    ([key]) =>
      key === String(value) ||
      (typeof value !== "string" &&
        value !== null &&
        Number(key) === Number(value)),
  )?.[1];
}

/**
 * The state text of the sample, or its value and unit. A bad sample shows its fault and no value.
 */
export function formatSample(sample: Sample, of: Variable): string {
  if (markOf(sample) === "bad")
    return sample.status.includes("OFF")
      ? t("off", "aus")
      : t("invalid", "ungültig");
  const { value } = sample;
  return (
    stateText(sample, of) ??
    `${typeof value === "number" ? formatRounded(value) : apiText(value)} ${of.unit ?? ""}`.trim()
  );
}

/**
 * Returns a test for whether a text contains every word of the search. Upper and lower case are
 * equal.
 */
export function searcher(search: string): (text: string) => boolean {
  const words = search
    .toLowerCase()
    .split(/[\s*]+/)
    .filter(Boolean);
  return (text) => {
    const lower = words.length > 0 ? text.toLowerCase() : "";
    return words.every((word) => lower.includes(word));
  };
}
