import type { BlockEntry, FunctionEntry, Parameter, Signature } from "../../language/signature.ts";
import type { Type } from "../../language/types.ts";
import { library } from "../../runtime/library/catalog.ts";
import { DATA, extremeNumber, USUAL_FUNCTIONS, USUAL_LISTS, USUAL_TEXTS, usualNumber } from "./figures.ts";
import { type Random, times } from "./random.ts";

type Slot = Pick<Parameter, "name" | "range">;

export const entries = [...library.names.values(), ...library.blocks.values()];

const functions = entries.filter((entry) => entry.kind === "function");
const forms = functions.flatMap((entry) => entry.forms.map((form) => ({ entry, form })));
const parameterTypes = forms.flatMap(({ form }) => form.parameters.map(({ type }) => type));
const ANY: Slot = { name: "" };
const DEEPEST = 3;

/** Of these fields, a sound block has one set. */
const ALTERNATIVES = [["distribution"], ["distribution", "payments"], ["cashflows", "uncertainty"], ["cashflows"]];
const NEEDED = ["discount", "tax", "capital", "aversion", "value", "start"];
const ODD_TEXTS = ['""', '"=1+1"', '"<b>&amp;|*"', '"__proto__"', '"\u202eé😀"', '"../x.csv"', '"odd.csv"', '" "'];

function isOfKind(type: Type, name: string): boolean {
  return type.kind === "library" && type.name === name;
}

/** Writes expressions from the catalog's signatures. `wildness` is the chance that a part is extreme or ill-typed. */
export class SpecWriter {
  private readonly random: Random;
  private readonly wildness: number;

  constructor(random: Random, wildness: number) {
    this.random = random;
    this.wildness = wildness;
  }

  private isWild(share = 1) {
    return this.random.chance(this.wildness * share);
  }

  /** A spec that uses one library entry, and then perhaps its value. */
  spec(entry: (typeof entries)[number]) {
    const { random } = this;
    const input = `let input = ${this.number({ name: "", range: { percent: { noun: "" } } })}\n`;
    if (entry.kind === "block" && entry.revalues) {
      const subject = this.block(library.blocks.get(random.pick(entry.revalues)) as BlockEntry, 1);
      const stressed = subject.replace(/\b\d+%/, "input");
      return `${input}let x = ${stressed}\nsensitivity y { input: ${this.isWild(2) ? this.any(2) : "input + 1%"} }`;
    }
    if (entry.kind === "block") {
      const field = random.pick(entry.fields);
      const changed = `let y = x with { ${field.name}: ${this.of(field.type, field, 1)} }`;
      const read = `let y = x.${random.pick([...(entry.results(undefined)?.keys() ?? ["a"])])}`;
      return `let x = ${this.block(entry, 0)}\n${random.pick([changed, read, "", ""])}`;
    }
    const form = entry.kind === "function" ? random.pick(entry.forms) : undefined;
    const value = entry.kind === "function" ? this.call(entry, form as Signature, 0) : entry.name;
    return `let x = ${value}\n${this.useOf(form?.returns ?? (entry as { type: Type }).type)}`;
  }

  /** Most library values compute nothing until a block or a call takes them in. */
  private useOf(type: Type) {
    if (type.kind !== "library") return this.isWild() ? `let y = ${this.formula(["x"], 0)}` : "";
    const takes = ({ type: wanted }: Parameter) =>
      (wanted.kind === "union" ? wanted.options : [wanted]).some((each) => isOfKind(each, type.name));
    const blocks = [...library.blocks.values()].filter(({ name }) => name !== "basis");
    const uses = [
      ...blocks.flatMap((block) => block.fields.filter(takes).map((field) => () => this.block(block, 1, field.name))),
      ...forms.flatMap(({ entry, form }) =>
        form.parameters.filter(takes).map((parameter) => () => this.call(entry, form, 1, parameter.name)),
      ),
    ];
    return uses.length > 0 ? `let y = ${this.random.oneOf(...uses)}` : "";
  }

  /** The parameter `given` is `x`. */
  private call(entry: FunctionEntry, form: Signature, depth: number, given?: string): string {
    const { random } = this;
    const table = entry.name === "paths" ? "square.csv" : form.parameters[1]?.required ? "long.csv" : "wide.csv";
    const argumentFor = (parameter: Parameter) => {
      if (parameter.name === given) return "x";
      if (parameter.type.kind === "table" && !this.isWild()) return `table("${table}")`;
      return this.of(parameter.type, parameter, depth + 1);
    };
    if (form.variadic) return `${entry.name}(${times(1 + random.below(3), () => argumentFor(form.parameters[0]))})`;
    const used = form.parameters.filter(({ name, required }) =>
      required ? !this.isWild(0.02) : name === given || random.chance(0.3),
    );
    return `${entry.name}(${used.map((parameter) => `${parameter.name}: ${argumentFor(parameter)}`).join(", ")})`;
  }

  private block(entry: BlockEntry, depth: number, given?: string): string {
    const { random } = this;
    const fitting = ALTERNATIVES.filter((names) => names.includes(given ?? ""));
    const chosen = random.pick(fitting.length > 0 ? fitting : ALTERNATIVES.slice(0, 3));
    const isWritten = ({ name, required }: Parameter) => {
      if (name === given) return true;
      const isAlternative = ALTERNATIVES.flat().includes(name);
      const usually = isAlternative ? chosen.includes(name) : required || NEEDED.includes(name) || random.chance(0.2);
      return usually !== this.isWild(0.05);
    };
    const written = entry.fields.filter(isWritten);
    const names = ["year", "previous.a", ...(written.some(({ name }) => name === "scenarios") ? ["scenario.a"] : [])];
    const valueFor = (field: Parameter) => {
      if (field.name === given) return "x";
      if (field.name !== entry.formulas?.field) return this.of(field.type, field, depth + 1);
      return `{ a: ${this.formula(names, 0)}, b: ${this.formula([...names, "a"], 0)} }`;
    };
    return `${entry.name} { ${written.map((field) => `${field.name}: ${valueFor(field)}`).join(", ")} }`;
  }

  private number(slot: Slot) {
    return this.isWild() ? extremeNumber(this.random) : usualNumber(this.random, slot);
  }

  /** Arithmetic, conditions and calls over these names. */
  private formula(names: readonly string[], depth: number): string {
    const { random } = this;
    if (depth >= DEEPEST || random.chance(0.2)) {
      return this.isWild(0.1) ? `(${this.any(DEEPEST)})` : random.chance(0.6) ? random.pick(names) : this.number(ANY);
    }
    const part = () => this.formula(names, depth + 1);
    const test = () => `${part()} ${random.pick(["<", ">=", "==", "!="])} ${part()}`;
    return random.oneOf(
      () => `(${part()} ${random.pick(["+", "-", "*", "/"])} ${part()})`,
      () => `(${part()} ^ ${this.isWild() ? part() : 2})`,
      () => `(if ${test()} ${random.pick(["and", "or", "and not"])} ${test()} then ${part()} else -${part()})`,
      () => `${random.pick(functions.filter(({ byScenario }) => byScenario)).name}(${part()})`,
      () => `${random.pick(["min", "max"])}(${part()}, ${part()})`,
      () => `sum([${this.formula([...names, "i"], depth + 1)} for i in [1, ${part()}] if ${test()}])`,
      () => `[${part()}, ${part()}][${this.isWild() ? part() : 2}]`,
      () => `({ k: ${part()} } with { k: ${part()} }).k`,
      () => `(j => ${this.formula([...names, "j"], depth + 1)})(${part()})`,
    );
  }

  private any(depth: number) {
    return this.of(this.random.pick(parameterTypes.filter(({ kind }) => kind !== "unknown")), ANY, depth + 1);
  }

  private list(item: Type, slot: Slot, depth: number) {
    const { random } = this;
    if (item.kind === "number" && Object.hasOwn(USUAL_LISTS, slot.name)) {
      if (!this.isWild()) return USUAL_LISTS[slot.name];
      if (random.chance(0.7))
        return USUAL_LISTS[slot.name].replace(/[\d.]+%?/g, (old) => (random.chance(0.5) ? extremeNumber(random) : old));
    }
    if (this.isWild(0.1)) return `repeat(${this.of(item, slot, depth)}, ${random.pick([0, 1, 60, 1001])})`;
    if (this.isWild(0.05)) return 'table("odd.csv").paid';
    const length = this.isWild(0.3) ? random.below(6) : item.kind === "text" ? 1 : 3;
    return `[${times(length, () => this.of(item, slot, depth)).join(", ")}]`;
  }

  private libraryValue(name: string, depth: number): string {
    const { random } = this;
    const constants = entries.filter((entry) => entry.kind === "constant" && isOfKind(entry.type, name));
    const makers = forms.filter(({ form }) => isOfKind(form.returns, name));
    const simple = makers.filter(({ form }) => !JSON.stringify(form.parameters.map(({ type }) => type)).includes(name));
    if (constants.length > 0 && random.chance(0.4)) return random.pick(constants).name;
    const { entry, form } = random.pick(depth >= DEEPEST - 1 ? simple : makers);
    const made = this.call(entry, form, depth);
    const isScaled = ["distribution", "paths"].includes(name) && random.chance(0.15);
    return isScaled ? `(${this.number(ANY)} ${random.pick(["+", "-", "*"])} ${made})` : made;
  }

  private of(type: Type, slot: Slot, depth: number): string {
    const { random } = this;
    // Through a function, so that the checker lets it pass and the evaluator meets it.
    if (depth <= DEEPEST && this.isWild(0.08)) return `[v => v][1](${this.any(depth)})`;
    switch (type.kind) {
      case "number":
        return this.isWild(0.3) ? `(0 + ${extremeNumber(random)})` : this.number(slot);
      case "boolean":
        return String(random.chance(0.5));
      case "text":
        if (this.isWild(0.3)) return random.pick(ODD_TEXTS);
        return `"${type.choices ? random.pick(type.choices) : (USUAL_TEXTS[slot.name] ?? "text")}"`;
      case "list":
        return this.list(type.item, slot, depth);
      case "record": {
        const names = ["a", "b", "constructor"].slice(0, this.isWild(0.3) ? random.below(4) : 1 + random.below(2));
        return `{ ${names.map((name) => `${name}: ${this.of(type.each ?? { kind: "number" }, slot, depth)}`).join(", ")} }`;
      }
      case "table":
        return `table("${random.pick(Object.keys(DATA))}")`;
      case "function":
        return this.isWild(2)
          ? `z => ${this.formula(["z"], 1)}`
          : random.pick(USUAL_FUNCTIONS[slot.name] ?? USUAL_FUNCTIONS.f);
      case "library":
        return this.libraryValue(type.name, depth);
      case "block": {
        const isTooDeep = type.name === "portfolio" && depth > 1;
        return this.block(library.blocks.get(isTooDeep ? "liability" : type.name) as BlockEntry, depth);
      }
      case "union":
        return this.of(random.chance(0.6) ? type.options[0] : random.pick(type.options), slot, depth);
      case "unknown":
        return depth <= DEEPEST && this.isWild() ? this.any(depth) : this.number(slot);
    }
  }
}
