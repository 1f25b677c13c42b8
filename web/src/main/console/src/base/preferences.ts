import { Store } from "./store";

export interface Preferences {
  language: "en" | "de";
  theme: "auto" | "light" | "dark";
  zone: "plant" | "browser" | "UTC";
}

const KEY = "archivar";
const dark = matchMedia("(prefers-color-scheme: dark)");

export const preferences = new Store<Preferences>({
  language: navigator.language.startsWith("de") ? "de" : "en",
  theme: "auto",
  zone: "plant",
  ...(JSON.parse(localStorage.getItem(KEY) ?? "{}") as Partial<Preferences>),
});

function apply(next: Preferences): void {
  const root = document.documentElement;
  root.lang = next.language;
  root.dataset.theme =
    next.theme === "auto" ? (dark.matches ? "dark" : "light") : next.theme;
  preferences.set(next);
}

export function prefer(change: Partial<Preferences>): void {
  apply({ ...preferences.value, ...change });
  localStorage.setItem(KEY, JSON.stringify(preferences.value));
}

dark.addEventListener("change", () => apply(preferences.value));
apply(preferences.value);

/**
 * Picks the text in the user's language. Each text stands beside its translation, so that none can
 * be missing.
 */
export function t(english: string, german: string): string {
  return preferences.value.language === "de" ? german : english;
}
