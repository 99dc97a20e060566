import type { Document, Entry, Grid, Note, PlainPart, Row, Section } from "../document.ts";
import { amountsLike, counted, type Show } from "../figures.ts";
import type { BlockListing, Change } from "../output.ts";
import { widest } from "../render/terminal.ts";
import { type Comparison, FIGURES } from "./diff.ts";
import { aroundTheChange } from "./inputs.ts";

const HEADINGS = ["Best estimate", "Risk margin", "Value"];
const MOST_INPUTS = 100;
const NOT_GIVEN = "(not given)";
/** What a line of text has left for an input's name and its two versions. */
const ROOM = 90;
const LEAST_ROOM = 24;

function shown(amount: Show, figure: number | undefined, isSigned = false): Entry {
  return figure === undefined ? "" : { ...amount({ number: figure, address: "" }), isSigned };
}

function inputSection({ inputs }: Comparison): Section<PlainPart>[] {
  if (inputs.length === 0) return [];
  const listed = inputs.slice(0, MOST_INPUTS);
  const room = Math.max(LEAST_ROOM, Math.floor((ROOM - widest(["Input", ...listed.map(({ input }) => input)])) / 2));
  const rows = listed.map((input) => ({
    label: input.input,
    entries: aroundTheChange([input.old ?? NOT_GIVEN, input.new ?? NOT_GIVEN], room),
  }));
  const more: Note[] =
    inputs.length > rows.length
      ? [{ kind: "note", text: `${counted(inputs.length - rows.length, "more input")} in the JSON format.` }]
      : [];
  return [
    {
      heading: { name: "Changed inputs" },
      parts: [{ kind: "grid", headings: ["Input", "Old", "New"], rows }, ...more],
    },
  ];
}

/** A bridge from the old figures to the new, with a step for each cause. */
function movementSection(name: string, moves: readonly Change[]): Section<PlainPart> {
  const amount = amountsLike(...moves.flatMap((move) => [move.old, move.new, move.new - move.old]));
  const row = (label: string, pick: (move: Change) => number | undefined, isSigned: boolean): Row => ({
    label,
    entries: moves.map((move) => shown(amount, pick(move), isSigned)),
  });
  const causes = new Map(
    moves.toReversed().flatMap((move) => move.causes.map((cause) => [cause.input, cause] as const)),
  );
  const rows = [
    row("Old", ({ old }) => old, false),
    ...[...causes.keys()].map((input) =>
      row(input, (move) => move.causes.find((cause) => cause.input === input)?.effect, true),
    ),
    { ...row("New", (move) => move.new, false), strong: true },
    row("Change", (move) => move.new - move.old, true),
  ];
  const notes = [
    ...[...causes.values()]
      .filter(({ grouped }) => grouped)
      .map(({ input }) => `${input} are grouped, because a mix of their old and new values cannot be evaluated.`),
    ...(moves.some(({ sampled }) => sampled)
      ? ["More than ten inputs changed, so their shares are sampled. They still add up to the change."]
      : []),
  ];
  const grid: Grid = {
    kind: "grid",
    headings: ["", ...moves.map(({ figure }) => HEADINGS[FIGURES.indexOf(figure)])],
    rows,
  };
  return { heading: { name }, parts: [grid, ...notes.map((text): Note => ({ kind: "note", text }))] };
}

function listingSection(name: string, blocks: readonly BlockListing[]): Section<PlainPart>[] {
  if (blocks.length === 0) return [];
  const hasFigures = blocks.some(({ value }) => value !== undefined);
  const rows = blocks.map((block) => {
    const amount = amountsLike(block.best_estimate ?? null, block.margin ?? null);
    return {
      label: block.name,
      entries: [block.kind, ...(hasFigures ? FIGURES.map((figure) => shown(amount, block[figure])) : [])],
    };
  });
  return [
    {
      heading: { name },
      parts: [{ kind: "grid", headings: ["Block", "Kind", ...(hasFigures ? HEADINGS : [])], rows }],
    },
  ];
}

function verdict({ inputs, changes, added, removed, diagnostics }: Comparison, moved: number): string {
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  const counts = [
    inputs.length === 0 ? "No input changed" : `${counted(inputs.length, "input")} changed`,
    changes.length === 0
      ? "no liability's or portfolio's figures moved"
      : `the figures of ${counted(moved, "block")} moved`,
    ...(added.length > 0 ? [`${counted(added.length, "block")} added`] : []),
    ...(removed.length > 0 ? [`${counted(removed.length, "block")} removed`] : []),
  ];
  const isPartial = errors.some(({ code }) => code !== "assertion-failed");
  const caveat = isPartial
    ? ` This is incomplete, because of ${counted(errors.length, "error")}.`
    : errors.length > 0
      ? ` The new side has ${counted(errors.length, "failed assertion")}.`
      : "";
  return `${counts.join("; ")}.${caveat}`;
}

export function diffDocument(comparison: Comparison): Document<PlainPart> {
  const byBlock = new Map<string, Change[]>();
  for (const change of comparison.changes) byBlock.set(change.name, [...(byBlock.get(change.name) ?? []), change]);
  return {
    sections: [
      { parts: [{ kind: "note", text: verdict(comparison, byBlock.size), isLead: true }] },
      ...inputSection(comparison),
      ...[...byBlock].map(([name, moves]) => movementSection(name, moves)),
      ...listingSection("Added", comparison.added),
      ...listingSection("Removed", comparison.removed),
    ],
  };
}
