import type { Module } from "../ast.ts";
import { commentsIn, type Pieces } from "./pieces.ts";

const PLACES = new Set(["span", "operatorSpan"]);

/** Whether two trees say the same, docs included, wherever in their sources they say it. */
export function sameTree(before: Module, after: Module): boolean {
  const left: unknown[] = [before.items];
  const right: unknown[] = [after.items];
  while (left.length > 0) {
    const [one, other] = [left.pop(), right.pop()];
    if (typeof one !== "object" || typeof other !== "object" || !one || !other) {
      if (one !== other) return false;
    } else if (Array.isArray(one) && Array.isArray(other)) {
      if (one.length !== other.length) return false;
      for (const each of one) left.push(each);
      for (const each of other) right.push(each);
    } else if (Reflect.get(one, "kind") === "number") {
      // One that the lexer folded holds its place in other keys.
      left.push("number", Reflect.get(one, "value"));
      right.push(Reflect.get(other, "kind"), Reflect.get(other, "value"));
    } else {
      for (const key of Object.keys(one).filter((each) => !PLACES.has(each))) {
        left.push(Reflect.get(one, key));
        right.push(Reflect.get(other, key));
      }
    }
  }
  return true;
}

/** Every token but the commas, and then every comment, as they are spelt. */
export function wording({ tokens, gaps }: Pieces): string {
  const comments = [...gaps.values()].flatMap((gap) => commentsIn(gap).map(({ text }) => text));
  return [...tokens.filter((token) => token !== ","), ...comments].join("\n");
}
