import type { Expression, Identifier, Item, Module, Step } from "../../language/ast.ts";
import { partsOf, partsOfStep } from "../../language/free-names.ts";
import { keywords } from "../../language/syntax/tokens.ts";
import { touches } from "../places.ts";

export type TreeNode = Item | Expression | Step;

/** From an item down to one node. */
export type Trail = readonly TreeNode[];

function childrenOf(node: TreeNode): readonly TreeNode[] {
  switch (node.kind) {
    case "import":
      return node.from ? [node.from] : [];
    case "let":
      return [node.value];
    case "assert":
      return [node.condition];
    case "postfix":
      return [node.target, ...node.steps];
    case "call":
    case "member":
    case "index":
    case "with":
      return partsOfStep(node);
    default:
      return partsOf(node);
  }
}

/** These nodes and all below them, in no set order. */
export function allUnder(roots: readonly TreeNode[]): TreeNode[] {
  const nodes = [...roots];
  for (const node of nodes) for (const child of childrenOf(node)) nodes.push(child);
  return nodes;
}

/** The nodes that hold the character at this offset. */
export function trailAt({ items }: Module, offset: number): Trail {
  const holds = ({ span }: TreeNode): boolean => span.start <= offset && offset < span.end;
  const trail: TreeNode[] = [];
  for (let node: TreeNode | undefined = items.find(holds); node; node = childrenOf(node).find(holds)) trail.push(node);
  return trail;
}

/** The field's, argument's or result's name at this offset, which the last node of its trail holds. */
export function labelAt(trail: Trail, offset: number): Identifier | undefined {
  return labelsOf(trail.at(-1)).find(({ span }) => touches(span, offset));
}

export function labelsOf(node: TreeNode | undefined): Identifier[] {
  if (node?.kind === "record") return node.fields.map(({ name }) => name);
  if (node?.kind === "call") return node.arguments.flatMap(({ name }) => name ?? []);
  return node?.kind === "member" ? [node.name] : [];
}

/** Whether it can be written after a dot. */
export function isWord(text: string): boolean {
  return /^[\p{XID_Start}_]\p{XID_Continue}*$/u.test(text);
}

export function isKeyword(text: string): boolean {
  return keywords.has(text);
}
