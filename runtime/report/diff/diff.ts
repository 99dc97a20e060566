import type { Diagnostic } from "../../../language/diagnostic.ts";
import type { Declaration } from "../../../language/program.ts";
import { CellStore } from "../../evaluate/cell-store.ts";
import { Evaluation, type RunSettings } from "../../evaluate/evaluation.ts";
import { BlockValue, type Value } from "../../library/value.ts";
import { Budget, BudgetSpent, withBudget } from "../../numerics/budget.ts";
import { follow } from "../address.ts";
import type { BlockListing, Cause, Change, DiffResult } from "../output.ts";
import { Reading } from "../reading.ts";
import { valuationsIn } from "../sections/collections.ts";
import { changedInputs, type Inputs, type Sides } from "./inputs.ts";
import { inputsBehind, Mix } from "./mix.ts";
import { type Shares, shareOut } from "./shapley.ts";
import { type Located, Side } from "./side.ts";

export const FIGURES = ["best_estimate", "margin", "value"] as const;

/** The mixes together may take this many runs' work. */
const RUNS_FOR_MIXES = 10;
/** An effect this small beside the figure is rounding, not a cause. */
const NOISE = 1e-13;

export interface Comparison extends Pick<DiffResult, "inputs" | "changes" | "added" | "removed"> {
  readonly diagnostics: readonly Diagnostic[];
  /** How many values the mixes computed. */
  readonly recomputed: number;
}

function listingsOf(value: Value, { name }: Declaration): BlockListing[] {
  const valuations = valuationsIn(new Reading(value, name)).map((block) => ({
    name: block.address,
    kind: (block.value as BlockValue).kind,
    ...Object.fromEntries(FIGURES.map((figure) => [figure, block.at(figure).number])),
  }));
  return valuations.length === 0 && value instanceof BlockValue ? [{ name, kind: value.kind }] : valuations;
}

/** Evaluates mixes on one store, so that each computes only what its new inputs touch. */
class Mixer {
  private store = new CellStore();
  private readonly budget: Budget;
  private readonly bytes: number;
  recomputed = 0;

  constructor({ budget = 1 }: RunSettings, tick: () => void) {
    this.bytes = new Budget(budget).bytes;
    this.budget = new Budget(RUNS_FOR_MIXES * budget, tick);
    this.budget.bytes = this.bytes;
  }

  async figuresOf(mix: Mix, key: string, addresses: readonly string[]): Promise<number[] | undefined> {
    if (this.budget.bytes < this.bytes * 0.75) {
      this.store = new CellStore();
      this.budget.bytes = this.bytes;
    }
    const program = withBudget(this.budget, () => mix.programFor(key));
    if (!program) return undefined;
    const { store, budget } = this;
    const cellsBefore = store.made;
    const evaluation = await Evaluation.of(program, mix.host(), { store, budget });
    this.recomputed += store.made - cellsBefore;
    if (budget.steps < 0 || budget.bytes < 0) throw new BudgetSpent(budget.steps < 0 ? "work" : "memory");
    const [figures] = evaluation
      .inspectAll((value) => addresses.map((address) => follow(value, address)?.at(-1)?.number ?? null))
      .values();
    return figures?.every((figure) => figure !== null) ? figures : undefined;
  }
}

function causesOf({ groups, effects }: Shares, figure: number, size: number, inputs: Inputs): Cause[] {
  return groups
    .map((group, index): Cause => {
      const names = group.map((id) => inputs.get(id)?.input ?? id);
      return { input: names.join(" + "), effect: effects[index][figure], ...(names.length > 1 && { grouped: names }) };
    })
    .filter(({ effect }) => Math.abs(effect) > NOISE * size)
    .sort((a, b) => Math.abs(b.effect) - Math.abs(a.effect));
}

function movesBetween(before: readonly BlockListing[], after: readonly BlockListing[]): Change[] {
  const earlier = new Map(before.map((block) => [block.name, block]));
  return after.flatMap((block) =>
    FIGURES.flatMap((figure) => {
      const [old, now] = [earlier.get(block.name)?.[figure], block[figure]];
      return old === undefined || now === undefined || old === now
        ? []
        : [{ name: block.name, figure, old, new: now, causes: [] }];
    }),
  );
}

async function attribute(
  moves: readonly Change[],
  key: string,
  sides: Sides,
  inputs: Inputs,
  mixer: Mixer,
): Promise<void> {
  const addresses = moves.map(({ name, figure }) => `${name}.${figure}`);
  const trial = (switched: readonly string[]): Promise<number[] | undefined> =>
    mixer.figuresOf(new Mix(sides, inputs, new Set(switched)), key, addresses);
  const shares = await shareOut(
    inputsBehind(key, sides, inputs),
    moves.map(({ old }) => old),
    moves.map((move) => move.new),
    trial,
  );
  for (const [index, move] of moves.entries()) {
    move.causes = causesOf(shares, index, Math.max(Math.abs(move.old), Math.abs(move.new)), inputs);
    if (shares.isSampled) move.sampled = true;
  }
}

/** Blocks that `side` has and `other` does not. One that merely failed there is neither added nor removed. */
function onlyIn(
  side: ReadonlyMap<string, BlockListing[]>,
  other: ReadonlyMap<string, BlockListing[]>,
  otherSide: Side,
): BlockListing[] {
  const { declarations } = otherSide.evaluation.program.entry;
  const identity = ({ name, value }: BlockListing): string => `${name} ${value === undefined}`;
  return [...side].flatMap(([name, blocks]) => {
    const declaration = declarations.get(name);
    if (declaration && !otherSide.evaluation.succeeded(declaration)) return [];
    const present = new Set(other.get(name)?.map(identity));
    return blocks.filter((block) => !present.has(identity(block)));
  });
}

/** What moved from one version of a spec to another, and why. */
export async function compareSpecs(before: Located, after: Located, options: RunSettings): Promise<Comparison> {
  const sides = { old: await Side.open("old", before, options), new: await Side.open("new", after, options) };
  const inputs = changedInputs(sides);
  const [was, is] = [sides.old, sides.new].map(({ evaluation }) => evaluation.inspectAll(listingsOf));
  // The old side's warnings and failed assertions are history; its other errors spoil the comparison.
  const spoilers = sides.old.evaluation
    .diagnostics()
    .filter(({ severity, code }) => severity === "error" && code !== "assertion-failed");
  const diagnostics = [...spoilers, ...sides.new.evaluation.diagnostics()];
  let progress = { name: "", done: 0, total: is.size };
  const mixer = new Mixer(options, () => options.onProgress?.(progress));
  const changes: Change[][] = [];
  let isSpent = false;
  for (const [name, blocks] of is) {
    const moves = movesBetween(was.get(name) ?? [], blocks);
    const declaration = sides.new.evaluation.program.entry.declarations.get(name) as Declaration;
    progress = { ...progress, name, done: changes.push(moves) - 1 };
    if (moves.length === 0 || isSpent) continue;
    try {
      await attribute(moves, sides.new.keyOf(declaration), sides, inputs, mixer);
    } catch (error) {
      if (!(error instanceof BudgetSpent)) throw error;
      isSpent = true;
      const message = `the causes from here on are missing: ${error.message}`;
      diagnostics.push({ severity: "error", code: "budget-spent", message, span: declaration.item.name.span });
    }
  }
  const [added, removed] = [onlyIn(is, was, sides.old), onlyIn(was, is, sides.new)];
  return {
    inputs: [...inputs.values()],
    changes: changes.flat(),
    added,
    removed,
    diagnostics,
    recomputed: mixer.recomputed,
  };
}
