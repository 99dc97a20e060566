import type { Expression } from "../../../language/ast.ts";
import { positionAt, type Span } from "../../../language/source.ts";
import { homeOf } from "../../evaluate/block.ts";
import { type Cell, withAllRead } from "../../evaluate/cell.ts";
import { BlockValue, FunctionValue, type Given, LibraryValue, type Value } from "../../library/value.ts";
import { spendSteps } from "../../numerics/budget.ts";
import { follow } from "../address.ts";
import { entryText } from "../figures.ts";
import type { Explanation } from "../output.ts";
import { Reading } from "../reading.ts";
import { speaksForItself } from "../sections/assumptions.ts";
import { isValuation } from "../sections/collections.ts";
import { asWritten, briefly } from "../sections/in-brief.ts";
import { comparedMethod } from "../sections/method.ts";
import { mentionsIn } from "./mentions.ts";
import { bearsOn } from "./relevant-fields.ts";

const ROOM = 50;
const DEEPEST = 40;
const MOST_NODES = 3000;

function described(name: string, kind: Explanation["kind"], reading: Reading, written?: string): Explanation {
  const isPlain = written !== undefined && speaksForItself(reading, written);
  const summary = isPlain || reading.value instanceof FunctionValue ? undefined : entryText(briefly(reading, ROOM));
  return { name, kind, value: reading.number ?? undefined, summary, expression: written, children: [] };
}

function placeOf({ source, start }: Span): Pick<Explanation, "file" | "line"> {
  return { file: source.name, line: positionAt(source, start).line };
}

function formulaOf(value: Value | undefined): string | undefined {
  const isMethodOrRule = value instanceof LibraryValue && ["margin method", "capital rule"].includes(value.kind);
  return isMethodOrRule ? value.madeBy?.definition.formula : undefined;
}

/** Walks from a figure down the dependency record. Each name and field is opened once. */
export class Explainer {
  private readonly read: ReadonlySet<Cell>;
  private readonly opened = new Set<Cell | Given>();
  private depth = 0;
  private nodes = 0;

  constructor(root: Cell) {
    this.read = withAllRead([root]);
  }

  /** `address` starts with what the cell is called where it is read. */
  figure(cell: Cell, address: string): Explanation {
    const trail = (cell.value !== undefined && follow(cell.value, address)) || [new Reading(undefined, address)];
    const reading = trail[trail.length - 1];
    const at = trail.findLastIndex(({ value }) => value instanceof BlockValue && !value.definition.revalues);
    if (at >= 0) {
      const children = (): Explanation[] => [...this.ofBlock(trail.slice(at)), ...this.behindBlock(cell, trail[0])];
      const node =
        at === trail.length - 1
          ? { ...described(address, "name", reading), doc: cell.subject.item.doc, ...placeOf(cell.subject.item.span) }
          : described(address, "result", reading);
      return this.opening(node, children);
    }
    if (trail.length === 1) return this.declaration(cell, address);
    return this.opening(described(address, "result", reading), () => [this.declaration(cell, trail[0].address)]);
  }

  private opening(node: Explanation, children: () => Explanation[], once?: Cell | Given): Explanation {
    spendSteps(200);
    if (once && this.opened.has(once)) return { ...node, doc: undefined, formula: undefined, repeated: true };
    if (this.depth >= DEEPEST || this.nodes++ >= MOST_NODES) return { ...node, truncated: true };
    if (once) this.opened.add(once);
    this.depth++;
    const opened = { ...node, children: children() };
    this.depth--;
    return opened;
  }

  private declaration(cell: Cell, name: string): Explanation {
    const reading = new Reading(cell.value, name);
    const { replacement } = cell.stress ?? {};
    if (replacement) return this.field(name, replacement, reading);
    const { value, item } = cell.subject;
    const isBlock = value.kind === "block";
    const node = {
      ...described(name, "name", reading, isBlock ? undefined : asWritten(value.span, 100)),
      doc: item.doc,
      formula: formulaOf(cell.value),
      ...placeOf(value.span),
    };
    const files = (): Explanation[] =>
      [...cell.files.keys()].map((path) => ({ name: path, kind: "file", children: [] }));
    const changes = (): Explanation[] => (isBlock ? [] : this.mentioned(value, cell));
    return this.opening(
      node,
      () => [...changes(), ...(isBlock ? this.fields(reading, () => true) : []), ...files()],
      cell,
    );
  }

  /** A block that was not written out where it is declared, or a data file that one of its fields reads. */
  private behindBlock(cell: Cell, { address }: Reading): Explanation[] {
    const isWrittenOut = cell.subject.value.kind === "block" && !cell.stress?.replacement;
    if (!isWrittenOut) return [this.declaration(cell, address)];
    return [...cell.files.keys()].map((path) => ({ name: path, kind: "file", children: [] }));
  }

  private mentioned(expression: Expression | undefined, home: Cell | undefined): Explanation[] {
    return (expression ? mentionsIn(expression) : []).flatMap(({ name, steps }) => {
      const link = home?.links.get(name);
      return link && this.read.has(link) ? [this.figure(link, name + steps)] : [];
    });
  }

  private field(name: string, given: Given, reading: Reading, home = homeOf(given)): Explanation {
    const { expression, span, doc, value } = given;
    const isName = expression?.kind === "name";
    const node = {
      ...described(name, "field", reading, asWritten(span, 100)),
      doc,
      formula: isName ? undefined : formulaOf(value),
      ...placeOf(span),
    };
    const children = (): Explanation[] => this.mentioned(expression, home);
    const opened = this.opening(node, children, given);
    // Where the field only passes on one figure, that figure's own line has the value.
    const [only, ...others] = opened.children;
    return only?.name === node.expression && others.length === 0 ? { ...opened, summary: undefined } : opened;
  }

  private fields(block: Reading, isRelevant: (field: string) => boolean): Explanation[] {
    const fields = block.value instanceof BlockValue ? [...block.value.allFields] : [];
    return fields
      .filter(([name]) => isRelevant(name))
      .map(([name, given]) => this.field(name, given, block.given(name)));
  }

  /** `trail` leads from a block to the figure. */
  private ofBlock(trail: readonly Reading[]): Explanation[] {
    const [block] = trail;
    if (!isValuation(block)) return this.fields(block, () => true);
    const nameAt = (index: number): string =>
      trail[index]?.address.slice(trail[index - 1].address.length + 1) ?? "value";
    const isCompared = trail.length > 2 && nameAt(1) === "compare";
    const [under, result] = isCompared ? [trail[2], nameAt(3)] : [block, nameAt(1)];
    const details = under.at("details");
    const compare = (block.value as BlockValue).allFields.get("compare");
    const method = isCompared && compare ? comparedMethod(compare, nameAt(2)) : undefined;
    // The method is shown first, so it is opened first: "as above" must point upwards.
    const methods =
      method && compare
        ? [this.field(`compare.${nameAt(2)}`, method, new Reading(method.value, ""), homeOf(compare))]
        : this.fields(block, (field) => field === "margin" && bearsOn(field, result, details));
    const fields = this.fields(block, (field) => field !== "margin" && bearsOn(field, result, details));
    const figures = (owner: Reading, names: readonly string[]): Explanation[] =>
      names.map((name) => described(name, "result", owner.at(name)));
    const parts = result === "margin" ? [] : [...figures(block, ["best_estimate"]), ...figures(under, ["margin"])];
    const working: Explanation = { name: "working", kind: "working", children: figures(details, details.names) };
    return [...(methods.length > 0 ? [...parts, ...methods, working] : []), ...fields];
  }
}
