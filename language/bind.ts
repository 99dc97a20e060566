import type { Finding } from "./diagnostic.ts";
import type { Signature } from "./signature.ts";
import { nearest } from "./spelling.ts";
import { counted, listed, listedNames } from "./wording.ts";

/** Each argument's name, or undefined where it goes by position. */
type Names = readonly (string | undefined)[];

/** `argument` is the index of the one at fault, and `replacement` the name that it should have. */
export type Misfit = Finding & { argument?: number; replacement?: string };

type Obstacle =
  | { readonly kind: "unknown" | "surplus" | "misplaced"; readonly argument: number }
  | { readonly kind: "repeated"; readonly argument: number; readonly name: string }
  | { readonly kind: "missing"; readonly names: readonly string[] };

const knownPlaces = new WeakMap<Signature, ReadonlyMap<string, number>>();

function placesOf(form: Signature): ReadonlyMap<string, number> {
  let places = knownPlaces.get(form);
  if (!places) {
    places = new Map(form.parameters.map(({ name }, place) => [name, place]));
    knownPlaces.set(form, places);
  }
  return places;
}

function bind(form: Signature, names: Names): number[] | Obstacle {
  const { parameters, variadic } = form;
  const places: number[] = [];
  const filled: boolean[] = [];
  for (let argument = 0; argument < names.length; argument++) {
    const name = names[argument];
    let place: number | undefined;
    if (name === undefined) {
      if (argument > 0 && names[argument - 1] !== undefined) return { kind: "misplaced", argument };
      if (argument >= parameters.length && !variadic) return { kind: "surplus", argument };
      place = Math.min(argument, parameters.length - 1);
    } else {
      place = placesOf(form).get(name);
      if (place === undefined) return { kind: "unknown", argument };
      if (filled[place]) return { kind: "repeated", argument, name };
    }
    filled[place] = true;
    places.push(place);
  }
  const missing = parameters.filter(({ required }, place) => required && !filled[place]);
  return missing.length === 0 ? places : { kind: "missing", names: missing.map(({ name }) => name) };
}

/** For each argument the index of its parameter; undefined if the call does not fit this form. */
export function bindArguments(form: Signature, names: Names): number[] | undefined {
  const outcome = bind(form, names);
  return Array.isArray(outcome) ? outcome : undefined;
}

function describeForms(callee: string, forms: readonly Signature[]): string {
  const shapes = forms.map(({ parameters, variadic }) => {
    const shown = parameters.slice(0, 12).map(({ name, required }) => (required ? name : `${name}?`));
    return `(${shown.join(", ")}${variadic || parameters.length > shown.length ? ", …" : ""})`;
  });
  return `\`${callee}\` takes ${listed([...new Set(shapes)], "or")}`;
}

function explainUnknown(callee: string, forms: readonly Signature[], names: Names): Misfit | undefined {
  const argument = names.findIndex((name) => name !== undefined && !forms.some((form) => placesOf(form).has(name)));
  const name = names[argument];
  if (name === undefined) return undefined;
  const taken = new Set(names);
  const free = forms.flatMap((form) => [...placesOf(form).keys()]).filter((known) => !taken.has(known));
  const replacement = nearest(name, free);
  return {
    severity: "error",
    code: "unknown-argument",
    message: `\`${callee}\` has no argument \`${name}\``,
    hint: replacement ? `did you mean \`${replacement}\`?` : describeForms(callee, forms),
    argument,
    replacement,
  };
}

/** Why none of the forms binds these arguments. */
export function explainMisfit(callee: string, forms: readonly Signature[], names: Names): Misfit {
  const hint = describeForms(callee, forms);
  const error = (code: string, message: string, argument?: number): Misfit => ({
    severity: "error",
    code,
    message,
    hint,
    argument,
  });
  const misplaced = names.findIndex((name, index) => index > 0 && name === undefined && names[index - 1] !== undefined);
  if (misplaced >= 0) {
    return error("positional-after-named", "this argument needs a name, because it follows one that has", misplaced);
  }
  const unknown = explainUnknown(callee, forms, names);
  if (unknown) return unknown;

  const obstacles = forms.map((form) => bind(form, names)).filter((each): each is Obstacle => !Array.isArray(each));
  if (obstacles.length > 0 && obstacles.every(({ kind }) => kind === "surplus")) {
    const most = Math.max(...forms.map(({ parameters }) => parameters.length));
    const message = `\`${callee}\` takes at most ${counted(most, "argument")}, but is given ${names.length}`;
    return error("too-many-arguments", message, most);
  }
  const [first] = obstacles;
  const agreed = new Set(obstacles.map((obstacle) => JSON.stringify(obstacle))).size === 1;
  if (agreed && first.kind === "repeated") {
    return error("duplicate-argument", `\`${first.name}\` is given twice`, first.argument);
  }
  if (agreed && first.kind === "missing") {
    return error("missing-argument", `\`${callee}\` needs ${listedNames(first.names, first.names.length)}`);
  }
  const incomplete = obstacles.some(({ kind }) => kind === "missing");
  return {
    severity: "error",
    code: incomplete ? "missing-argument" : "conflicting-arguments",
    message: hint,
    hint: incomplete ? "an argument is missing" : "these arguments do not go together",
  };
}
