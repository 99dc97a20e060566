import { spendSteps } from "../numerics/budget.ts";
import { DomainError } from "../numerics/domain-error.ts";
import { isList, type List, listOf, reserveList, type Value } from "./value.ts";

const DEEPEST_LIST = 200;

export function checkListDepth(depth: number): void {
  if (depth > DEEPEST_LIST) throw new DomainError("limit", "this value is nested more than 200 levels deep");
}

/** How an operation acts on single items. `numbers` must return a finite number or throw. */
export interface Pairing {
  numbers(left: number, right: number): number;
  others(left: Value, right: Value): Value;
}

/** Applies an operation item by item through lists of any depth; a single item meets every item of a list. */
export function pairwise(left: Value, right: Value, pairing: Pairing, depth = 0): Value {
  if (typeof left === "number" && typeof right === "number") return pairing.numbers(left, right);
  const lefts = isList(left) ? left : undefined;
  const rights = isList(right) ? right : undefined;
  if (!lefts && !rights) return pairing.others(left, right);
  if (lefts && rights && lefts.length !== rights.length) {
    throw new DomainError("invalid-value", `these lists differ in length: ${lefts.length} and ${rights.length} items`);
  }
  const { length } = (lefts ?? rights) as List;
  checkListDepth(depth);
  reserveList(length);
  if (isNumeric(left) && isNumeric(right)) return pairNumbers(left, right, length, pairing);
  spendSteps(4 * length);
  return listOf(
    Array.from({ length }, (_, index) =>
      pairwise(lefts?.[index] ?? left, rights?.[index] ?? right, pairing, depth + 1),
    ),
  );
}

function isNumeric(value: Value): value is number | Float64Array {
  return typeof value === "number" || value instanceof Float64Array;
}

function pairNumbers(
  left: number | Float64Array,
  right: number | Float64Array,
  length: number,
  pairing: Pairing,
): Float64Array {
  spendSteps(4 + length / 2);
  const figures = new Float64Array(length);
  let index = 0;
  try {
    for (; index < length; index++) {
      figures[index] = pairing.numbers(
        typeof left === "number" ? left : left[index],
        typeof right === "number" ? right : right[index],
      );
    }
  } catch (error) {
    if (!(error instanceof DomainError)) throw error;
    throw new DomainError(error.code, `${error.message} (item ${index + 1} of the list)`);
  }
  return figures;
}
