/**
 * The structure of the console. It covers every file below src, so a new folder cannot escape it.
 */
import ts from "typescript";
import { expect, test } from "vitest";

type Import = [from: string, to: string];

const SOURCES = import.meta.glob<string>(
  ["./**/*.{ts,tsx}", "!./generated/**"],
  { query: "?raw", import: "default", eager: true },
);

/** A module's name is its path below src, without the extension. */
const moduleAt = (path: string, importer = "") =>
  new URL(path, `file:///${importer}`).pathname.slice(1).replace(/\.tsx?$/, "");

const folderOf = (module: string, depth = Infinity) =>
  module.split("/").slice(0, -1).slice(0, depth).join("/");

const isTestCode = (module: string) =>
  module.endsWith(".test") || module.startsWith("testing/");

/** Also imports of types, re-exports and dynamic imports. */
const IMPORTS = Object.entries(SOURCES)
  .flatMap(([path, text]) =>
    ts
      .preProcessFile(text)
      .importedFiles.filter(({ fileName }) => fileName.startsWith("."))
      .map(({ fileName }): Import => [
        moduleAt(path),
        moduleAt(fileName, moduleAt(path)),
      ]),
  )
  .filter(([from]) => !isTestCode(from));

/** One cycle as a path that ends where it starts, or undefined if there is none. */
function cycleIn(imports: Import[]): string[] | undefined {
  const cleared = new Set<string>();
  const visit = (node: string, path: string[]): string[] | undefined => {
    if (path.includes(node)) return [...path.slice(path.indexOf(node)), node];
    if (cleared.has(node)) return undefined;
    for (const [from, to] of imports) {
      const cycle = from === node && to !== node && visit(to, [...path, node]);
      if (cycle) return cycle;
    }
    cleared.add(node);
    return undefined;
  };
  return imports.map(([from]) => visit(from, [])).find(Boolean);
}

test("the check sees the imports of the console, and finds a cycle that is added", () => {
  expect(IMPORTS).toContainEqual(["main", "frame/App"]);
  expect(cycleIn([...IMPORTS, ["base/store", "main"]])).toContain("base/store");
});

test("modules import each other without a cycle", () => {
  expect(cycleIn(IMPORTS)).toBeUndefined();
});

test.each([1, Infinity])(
  "folders down to depth %d import each other without a cycle",
  (depth) => {
    const betweenFolders = IMPORTS
      // An image beside the entry points imports nothing, so it cannot be part of a cycle.
      .filter(([, to]) => !to.endsWith(".svg"))
      .map(([from, to]): Import => [
        folderOf(from, depth),
        folderOf(to, depth),
      ]);
    expect(cycleIn(betweenFolders)).toBeUndefined();
  },
);

test("no page imports another page; what two pages need is in shared", () => {
  expect(
    IMPORTS.filter(
      ([from, to]) =>
        from.startsWith("pages/") &&
        to.startsWith("pages/") &&
        folderOf(from, 2) !== folderOf(to, 2),
    ),
  ).toEqual([]);
});

test("the console imports no test code", () => {
  expect(IMPORTS.filter(([, to]) => isTestCode(to))).toEqual([]);
});
