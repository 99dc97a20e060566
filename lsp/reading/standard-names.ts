import type { Declaration } from "../../language/program.ts";
import { standardSources } from "../../language/standard-modules.ts";
import { memoryHost } from "../../runtime/evaluate/host.ts";
import { loadSpec } from "../../runtime/evaluate/load.ts";
import { library } from "../../runtime/library/catalog.ts";

let checked: ReadonlyMap<string, readonly Declaration[]> | undefined;

/** What each `std/` module declares, by import path. */
export function standardNames(): ReadonlyMap<string, readonly Declaration[]> {
  checked ??= new Map(
    [...standardSources(library)].map(([path, source]) => [
      path,
      [...loadSpec(source, memoryHost(new Map())).entry.declarations.values()],
    ]),
  );
  return checked;
}
