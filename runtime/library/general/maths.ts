import { listType, numberType, type Type, unionType, unknownType } from "../../../language/types.ts";
import { DomainError } from "../../numerics/domain-error.ts";
import { normalCdf, normalQuantile } from "../../numerics/normal.ts";
import { significant } from "../../numerics/significant.ts";
import { type Definition, defaulted, defineFunction, type Form, form, required, several } from "../definition.ts";
import { type Pairing, pairwise } from "../elementwise.ts";
import { anything, boolean, finite, number, numbers, type Shape } from "../shapes.ts";
import { describeValue, isList, OddCell, type Value } from "../value.ts";

/** A number, or a list of them to any depth. */
const figures: Shape<Value> = {
  type: unionType(numberType, listType(unknownType)),
  read: (value, context) => (isList(value) ? value : number.read(value, context)),
  wrap: (value) => value,
};

function onNumbersAlone(name: string, apply: Pairing["numbers"]): Pairing {
  return {
    numbers: apply,
    others(left: Value, right: Value): never {
      const stranger = typeof left === "number" ? right : left;
      if (stranger instanceof OddCell) throw stranger.fault();
      throw new DomainError("invalid-value", `\`${name}\` takes numbers, not ${describeValue(stranger)}`);
    },
  };
}

function sameAsArgument(given: ReadonlyMap<string, readonly Type[]>): Type {
  return given.get("x")?.[0] ?? unknownType;
}

/** `domain` says which numbers it takes, where `apply` gives no finite figure for the others. */
function itemByItem(
  name: string,
  doc: string,
  example: string,
  apply: (x: number) => number,
  domain?: string,
): Definition {
  const checked = (x: number): number => {
    const figure = apply(x);
    if (Number.isFinite(figure) || !domain) return finite(figure);
    throw new DomainError("not-finite", `\`${name}\` needs ${domain}, not ${x}`);
  };
  const pairing = onNumbersAlone(name, checked);
  const x = required(figures, "A number, or a list to take item by item.");
  const forms = [form({ x }, anything, (given) => pairwise(given.x, 0, pairing), sameAsArgument)];
  return defineFunction({
    name,
    doc,
    example: `let x = ${example}`,
    forms,
    byScenario: { over: "x", given: () => apply },
  });
}

function timesPowerOfTen(x: number, power: number): number {
  const [digits, exponent] = x.toExponential().split("e");
  return Number(`${digits}e${Number(exponent) + power}`);
}

/** Rounds the decimal that a spreadsheet shows, to 15 digits: the double nearest 1.005 is below it, yet gives 1.01. */
function roundDecimal(x: number, digits: number): number {
  const shifted = timesPowerOfTen(Math.abs(x), digits);
  if (shifted >= 2 ** 52) return x;
  const shown = shifted < 1e14 ? significant(shifted, 15) : shifted;
  return finite(Math.sign(x) * timesPowerOfTen(Math.round(shown), -digits) + 0);
}

function extreme(name: "min" | "max", superlative: string, pick: (a: number, b: number) => number): Definition {
  const pairing = onNumbersAlone(name, pick);
  const ofArguments: Form = form(
    { values: several(figures, "One list, or several numbers or lists.") },
    anything,
    ({ values }, context) => {
      if (values.length > 1) return values.reduce((a, b) => pairwise(a, b, pairing));
      if (!isList(values[0])) return values[0];
      const items = numbers.read(values[0], context);
      if (!items) throw new DomainError("invalid-value", `\`${name}\` of one list needs a list of numbers`);
      if (items.length === 0) throw new DomainError("does-not-exist", `an empty list has no ${superlative} item`);
      return items.reduce((a, b) => pick(a, b));
    },
    (given) => {
      const types = given.get("values") ?? [];
      if (types.length === 1 || types.every(({ kind }) => kind === "number")) return numberType;
      return types.some(({ kind }) => kind === "list") ? listType(unknownType) : unknownType;
    },
  );
  return defineFunction({
    name,
    doc: `The ${superlative} item of one list; or, of several arguments, the ${superlative} item by item.`,
    example: `let of_a_list = ${name}([3, 1, 4])\nlet item_by_item = ${name}([3, 1, 4], 2)`,
    forms: [ofArguments],
    byScenario: { fold: name },
  });
}

export const maths: readonly Definition[] = [
  itemByItem("exp", "e to the power x.", "exp(0.03)", Math.exp),
  itemByItem("ln", "The natural logarithm.", "ln(1.03)", Math.log, "a number above zero"),
  itemByItem("sqrt", "The square root.", "sqrt([4, 9])", Math.sqrt, "a number of zero or more"),
  itemByItem("abs", "The size of a number, without its sign.", "abs(-3)", Math.abs),
  itemByItem("floor", "The greatest whole number at or below x.", "floor(2.7)", Math.floor),
  itemByItem("ceil", "The least whole number at or above x.", "ceil(2.1)", Math.ceil),
  itemByItem("normal_cdf", "Φ(x): the chance that a standard normal is at most x.", "normal_cdf(1.96)", normalCdf),
  itemByItem(
    "normal_quantile",
    "Φ⁻¹(x): the standard normal's quantile at level x.",
    "normal_quantile(99.5%)",
    (x) => (x > 0 && x < 1 ? normalQuantile(x) : Number.NaN),
    "a level above 0 and below 100%",
  ),
  defineFunction({
    name: "round",
    doc: "Rounds as a spreadsheet does: a decimal half goes away from zero.",
    example: "let cents = round(1.005, 2)\nlet hundreds = round(1_250, digits: -2)",
    byScenario: {
      over: "x",
      given(others: ReadonlyMap<string, Value>): ((x: number) => number) | undefined {
        const digits = others.get("digits") ?? 0;
        const isUsual = typeof digits === "number" && Number.isInteger(digits) && digits >= 0 && digits <= 15;
        return isUsual ? (x) => roundDecimal(x, digits) : undefined;
      },
    },
    forms: [
      form(
        {
          x: required(figures, "A number, or a list to take item by item."),
          digits: defaulted(number, 0, "Decimal places; negative for tens, hundreds and so on.", {
            whole: true,
            atLeast: -300,
            atMost: 300,
          }),
        },
        anything,
        ({ x, digits }) => pairwise(x, digits, onNumbersAlone("round", roundDecimal)),
        sameAsArgument,
      ),
    ],
  }),
  extreme("min", "least", Math.min),
  extreme("max", "greatest", Math.max),
  defineFunction({
    name: "near",
    doc: "Whether two figures differ by no more than an absolute amount; of lists, whether every pair does.",
    example: "assert near(1 / 3, 0.333, within: 0.001)",
    forms: [
      form(
        {
          a: required(figures, "A number or a list."),
          b: required(figures, "What to hold it against."),
          within: required(number, "The greatest difference allowed.", { atLeast: 0 }),
        },
        boolean,
        ({ a, b, within }) => {
          let allNear = true;
          const hold = (x: number, y: number): number => {
            allNear &&= Math.abs(x - y) <= within;
            return 0;
          };
          pairwise(a, b, onNumbersAlone("near", hold));
          return allNear;
        },
      ),
    ],
  }),
];
