import type { Type } from "./types.ts";
import { listed, withArticle } from "./wording.ts";

const deepestDescribed = 3;

function pluralOf(noun: string): string {
  if (noun.endsWith("sis")) return `${noun.slice(0, -2)}es`;
  if (noun.endsWith("s")) return noun;
  return /[^aeiou]y$/.test(noun) ? `${noun.slice(0, -1)}ies` : `${noun}s`;
}

function describe(type: Type, plural: boolean, depth: number): string {
  const named = (noun: string): string => {
    if (plural) return pluralOf(noun);
    return pluralOf(noun) === noun ? noun : withArticle(noun);
  };
  const holding = (noun: string, item: Type | undefined): string =>
    !item || item.kind === "unknown" || depth >= deepestDescribed
      ? named(noun)
      : `${named(noun)} of ${describe(item, true, depth + 1)}`;
  switch (type.kind) {
    case "unknown":
      return plural ? "values" : "any value";
    case "boolean":
      return plural ? "booleans" : "true or false";
    case "text":
      if (!type.choices) return named("text");
      return listed(
        type.choices.map((choice) => `"${choice}"`),
        "or",
      );
    case "list":
      return holding("list", type.item);
    case "record":
      return holding("record", type.each);
    case "library":
    case "block":
      return named(type.name);
    case "union": {
      const options = type.options.flatMap((option) => (option.kind === "union" ? option.options : [option]));
      return listed([...new Set(options.map((option) => describe(option, plural, depth)))], "or");
    }
    default:
      return named(type.kind);
  }
}

/** As a message says it: "a list of numbers", "a margin method". */
export function describeType(type: Type): string {
  return describe(type, false, 0);
}
