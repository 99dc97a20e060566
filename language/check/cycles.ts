import type { Diagnostic } from "../diagnostic.ts";
import { errorAt } from "../faults.ts";
import type { Declaration } from "../program.ts";
import { listedNames } from "../wording.ts";

interface Visit<Node> {
  readonly node: Node;
  readonly edges: Iterator<Node>;
  readonly number: number;
  lowest: number;
}

/**
 * The declarations in groups that depend on each other, each group after all that it uses.
 * Tarjan's algorithm, with a stack of its own so that a chain of any length fits.
 */
export function dependencyOrder<Node extends Declaration>(declarations: readonly Node[]): Node[][] {
  const unvisited = new Set<Declaration>(declarations);
  const unplaced = new Map<Declaration, number>();
  const waiting: Node[] = [];
  const groups: Node[][] = [];
  const path: Visit<Declaration>[] = [];
  const enter = (node: Node): void => {
    unvisited.delete(node);
    unplaced.set(node, waiting.length);
    path.push({ node, edges: node.references.values(), number: waiting.length, lowest: waiting.length });
    waiting.push(node);
  };
  for (const root of declarations) {
    if (unvisited.has(root)) enter(root);
    for (let visit = path.at(-1); visit; visit = path.at(-1)) {
      const { done, value: next } = visit.edges.next();
      if (!done) {
        if (unvisited.has(next)) enter(next as Node);
        else visit.lowest = Math.min(visit.lowest, unplaced.get(next) ?? visit.lowest);
        continue;
      }
      path.pop();
      const caller = path.at(-1);
      if (caller) caller.lowest = Math.min(caller.lowest, visit.lowest);
      if (visit.lowest < visit.number) continue;
      const group = waiting.splice(visit.number);
      for (const member of group) unplaced.delete(member);
      groups.push(group);
    }
  }
  return groups;
}

/** "a → b → a"; of a long cycle, its two ends. */
export function describeCycle(length: number, nameAt: (index: number) => string): string {
  const names = (from: number, to: number): string[] =>
    Array.from({ length: to - from }, (_, index) => nameAt(from + index));
  const shown =
    length <= 10 ? names(0, length) : [...names(0, 6), `… ${length - 8} more`, ...names(length - 2, length)];
  return [...shown, nameAt(0)].join(" → ");
}

function shortestCycle(start: Declaration, members: ReadonlySet<Declaration>): Declaration[] {
  const reachedFrom = new Map<Declaration, Declaration | undefined>([[start, undefined]]);
  for (const member of reachedFrom.keys()) {
    for (const next of member.references.values()) {
      if (next === start) {
        const cycle: Declaration[] = [];
        for (let step: Declaration | undefined = member; step; step = reachedFrom.get(step)) cycle.push(step);
        return cycle.reverse();
      }
      if (members.has(next) && !reachedFrom.has(next)) reachedFrom.set(next, member);
    }
  }
  return [];
}

/** The one error for a group, if it is a cycle. */
export function findCycle(group: readonly Declaration[]): Diagnostic | undefined {
  if (group.length === 1 && group[0].references.get(group[0].name) !== group[0]) return undefined;
  const members = group.toSorted((first, second) => first.item.span.start - second.item.span.start);
  const [{ name, item, value }] = members;
  if (members.length === 1) {
    const isReplaced = value !== item.value;
    return errorAt(isReplaced ? value.span : item.name.span, "cycle", `\`${name}\` is defined in terms of itself`, {
      hint: isReplaced ? "write out the whole of its new value" : "a name has one value, and there is no recursion",
    });
  }
  const cycle = shortestCycle(members[0], new Set(members));
  const names = listedNames(
    members.map((member) => member.name),
    members.length,
  );
  return errorAt(item.name.span, "cycle", `${names} depend on each other in a cycle`, {
    hint: describeCycle(cycle.length, (index) => cycle[index].name),
    related: cycle
      .slice(1, 5)
      .map((member) => ({ span: member.item.name.span, message: `\`${member.name}\` is part of it` })),
  });
}
