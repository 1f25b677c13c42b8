/**
 * Runs before each test file. It supplies the few browser objects that modules read when they load.
 */
import { afterEach, vi } from "vitest";

const ignore = () => undefined;

Object.assign(globalThis, {
  addEventListener: ignore,
  document: { documentElement: { dataset: {} } },
  localStorage: { getItem: () => null, setItem: ignore },
  location: { hash: "" },
  matchMedia: () => ({ matches: false, addEventListener: ignore }),
});
Object.defineProperty(globalThis, "navigator", { value: { language: "en" } });

afterEach(async () => {
  vi.unstubAllGlobals();
  vi.useRealTimers();
  const { prefer } = await import("../base/preferences");
  prefer({ language: "en", zone: "plant" });
});
