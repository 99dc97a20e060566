import type { BlockFinding } from "../../../language/signature.ts";
import type { Type } from "../../../language/types.ts";
import { fieldFaults } from "../../valuation/liability-fields.ts";
import { describeNeed, type Need } from "../../valuation/subject.ts";

type Given = ReadonlyMap<string, Type>;

/** The faults that a liability's types already show. Evaluation finds the same ones where the types are not known. */
export function reviewLiability(given: Given): BlockFinding[] {
  const faults = fieldFaults((field) => given.has(field));
  return [...faults.map((fault): BlockFinding => ({ severity: "error", ...fault })), ...unmetNeeds(given)];
}

function needs(type: Type | undefined, need: Need): boolean {
  return type?.kind === "library" && type.needs?.includes(need) === true;
}

interface Use {
  readonly field: string;
  readonly user: string;
  readonly type: Type | undefined;
}

function methodUses(given: Given): Use[] {
  const compare = given.get("compare");
  const compared = Array.from((compare?.kind === "record" && compare.fields) || []);
  return [
    { field: "margin", user: "this margin method", type: given.get("margin") },
    ...compared.map(([name, { type }]) => ({ field: "compare", user: `the compared method \`${name}\``, type })),
  ];
}

/** One finding for each missing field, however many methods need it. */
function unmetNeeds(given: Given): BlockFinding[] {
  const uses = methodUses(given);
  if (uses.some(({ type }) => needs(type, "capital"))) {
    uses.push({ field: "capital", user: "this capital rule", type: given.get("capital") });
  }
  const cashflows = given.get("cashflows");
  const plainAmounts = cashflows?.kind === "list" && cashflows.item.kind === "number" && !given.has("distribution");
  const possible: Need[] = plainAmounts ? ["capital", "tax", "uncertainty"] : ["capital", "tax"];
  return possible.flatMap((need): BlockFinding[] => {
    const use = given.has(need) ? undefined : uses.find(({ type }) => needs(type, need));
    return use
      ? [{ severity: "error", code: "missing-field", message: describeNeed(use.user, need), field: use.field }]
      : [];
  });
}
