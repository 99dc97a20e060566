import type { Shared } from "./link.ts";
import { type Content, commonFolder, type Files, folderOf, isSpec, namedPaths, nameOf } from "./paths.ts";

const MOST_CLIMBS = 10;

/** A browser gives only a file's name. Each goes where the spec looks for that name, or else beside the spec. */
export function placeFiles(entry: string, present: Files, arriving: Files): Files {
  const placed = new Map<string, Content>();
  const waiting = new Map(arriving);
  // An import that has just been placed may name more files.
  for (let before = -1; before < placed.size; ) {
    before = placed.size;
    const named = namedPaths(entry, new Map([...present, ...placed]));
    for (const [name, content] of waiting) {
      const matching = named.filter((path) => nameOf(path).normalize() === name.normalize());
      const path = matching.find((each) => !present.has(each)) ?? matching[0];
      if (path === undefined) continue;
      placed.set(path, content);
      waiting.delete(name);
    }
  }
  for (const [name, content] of waiting) placed.set(folderOf(entry) + name, content);
  return placed;
}

/** Lays files out around a spec that came with them, with folders above it if its paths climb with `..`. */
export function arrangeAround(spec: string, arriving: Files): Shared {
  const entry = "specs/".repeat(MOST_CLIMBS) + spec;
  const placed = placeFiles(entry, new Map(), arriving);
  const { length } = commonFolder(namedPaths(entry, placed));
  const files = new Map([...placed].map(([path, content]) => [path.slice(length), content]));
  return { entry: entry.slice(length), files };
}

/** Of several specs that arrive together, one that none of the others imports. */
export function leadingSpec(arriving: Files): string | undefined {
  const specs = [...arriving.keys()].filter(isSpec);
  const imported = new Set(specs.flatMap((spec) => namedPaths(spec, arriving).slice(1).map(nameOf)));
  return specs.find((spec) => !imported.has(spec)) ?? specs[0];
}

/** A line that reads a data file, under a name that is no word of the spec's yet. */
export function lineReading(file: string, spec: string): string {
  const stem = file
    .normalize()
    .replace(/\.[^.]*$/, "")
    .toLowerCase()
    .replace(/\P{XID_Continue}+/gu, "_")
    .replace(/^_+|_+$/g, "");
  const wanted = /^\p{XID_Start}/u.test(stem) ? `${stem}_table` : `table_${stem}`;
  let name = wanted;
  for (let number = 2; spec.includes(name); number++) name = `${wanted}_${number}`;
  return `let ${name} = table("${file.replaceAll('"', '""')}")`;
}
