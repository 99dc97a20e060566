import type { Catalog } from "./signature.ts";
import type { Source } from "./source.ts";
import { parse } from "./syntax/parse.ts";

const knownSources = new WeakMap<Catalog, ReadonlyMap<string, Source>>();
const knownHomes = new WeakMap<Catalog, ReadonlyMap<string, string>>();

/** The same objects each time, so that an editor can keep their trees. */
export function standardSources(catalog: Catalog): ReadonlyMap<string, Source> {
  let sources = knownSources.get(catalog);
  if (!sources) {
    sources = new Map([...catalog.modules].map(([path, text]) => [path, { path, name: path, text }]));
    knownSources.set(catalog, sources);
  }
  return sources;
}

/** The import path of the `std/` module that declares this name. */
export function standardModuleOf(catalog: Catalog, name: string): string | undefined {
  let homes = knownHomes.get(catalog);
  if (!homes) {
    homes = new Map(
      [...standardSources(catalog)].flatMap(([path, source]) =>
        parse(source).module.items.flatMap((item) => (item.kind === "let" ? [[item.name.name, path] as const] : [])),
      ),
    );
    knownHomes.set(catalog, homes);
  }
  return homes.get(name);
}
