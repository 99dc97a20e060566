import { spendSteps } from "../../numerics/budget.ts";
import type { RealFunction } from "../../numerics/quadrature.ts";
import type { Distribution } from "../distribution.ts";
import { farTail, type TailPoint } from "./far-tail.ts";
import type { Plan } from "./plan.ts";
import { interpolate, OVERLAP, type Table } from "./rung.ts";

const MOST_RUNGS = 40;
/** A grid is trusted down to this multiple of its rounding, and this share of all the probability. */
const CLEAR_OF_NOISE = 300;
const LEAST_UPPER = 1e-13;
const LEAST_LOWER = 1e-10;

export interface Reading {
  readonly grade: "fine" | "coarse";
  /** How much sooner than need be the grids give way to the far tails. */
  readonly caution: number;
  /** The share of a light tail's steepening that is continued past the grids. */
  readonly trust: number;
}

/** The rungs on one side of the body, as far as they have been needed. */
interface Side {
  readonly tables: Table[];
  /** Where each gives way to the next, or the last to `beyond`. */
  readonly edges: number[];
  beyond?: RealFunction;
}

/** The probabilities of a total's remainder, read from rungs that are built as they are reached. */
export class Ladder {
  private readonly total: Distribution;
  private readonly plan: Plan;
  readonly mass: number;
  private readonly tableOf: (rung: number) => Table;
  private readonly reading: Reading;
  private readonly upper: Side = { tables: [], edges: [] };
  private readonly lower: Side = { tables: [], edges: [] };
  private readonly middle: number;

  constructor(total: Distribution, plan: Plan, mass: number, tableOf: (rung: number) => Table, reading: Reading) {
    this.total = total;
    this.plan = plan;
    this.mass = mass;
    this.tableOf = tableOf;
    this.reading = reading;
    const { start, step, below, above } = tableOf(0);
    const index = below.findLastIndex((value, i) => value < above[i]);
    this.middle = Math.min(Math.max(start + step * (index + 0.5), plan.top(-1)), plan.top(0));
  }

  /** The probability beyond `x` in that direction. */
  tail(x: number, direction: number): number {
    spendSteps(4);
    const outward = x < this.middle ? -1 : 1;
    const table = this.tableAt(x, outward);
    if (table) {
      const value = interpolate(direction > 0 ? table.above : table.below, (x - table.start) / table.step);
      return Math.min(Math.max(value, 0), this.mass);
    }
    const far = (outward > 0 ? this.upper : this.lower).beyond?.(x) ?? 0;
    return direction === outward ? far : this.mass - far;
  }

  /** The integral of the probability below, up to `x`; undefined outside the grids. */
  shortfall(x: number): number | undefined {
    const table = this.tableAt(x, x < this.middle ? -1 : 1);
    return table && interpolate(table.shortfall, (x - table.start) / table.step + 0.5);
  }

  private tableAt(x: number, direction: number): Table | undefined {
    const side = direction > 0 ? this.upper : this.lower;
    for (let index = 0; ; index++) {
      if (index === side.tables.length) {
        if (side.beyond) return undefined;
        this.extend(side, direction);
      }
      if (direction * x <= direction * side.edges[index]) return side.tables[index];
    }
  }

  private extend(side: Side, direction: number): void {
    const { plan, total } = this;
    const rung = direction * side.tables.length + 0;
    const table = this.tableOf(rung);
    const { start, step, noise } = table;
    const tails = direction > 0 ? table.above : table.below;
    const edge = plan.top(direction > 0 ? rung : rung - 1);
    const least = this.mass * (direction > 0 || !plan.isOneSided ? LEAST_UPPER : LEAST_LOWER);
    const end = direction > 0 ? total.max : total.min;
    const isTrusted = (i: number): boolean =>
      tails[i] > this.reading.caution * Math.max(CLEAR_OF_NOISE * noise[i], least) &&
      direction * (end - start - i * step) > OVERLAP * step;
    const isInside = (i: number): boolean => direction * (start + i * step) < direction * edge;
    let last = Math.round(((side.edges.at(-1) ?? this.middle) - start) / step) - direction;
    while (isInside(last) && isTrusted(last + direction)) last += direction;
    const isEnd =
      isInside(last) || (direction > 0 ? rung >= MOST_RUNGS : rung <= Math.max(plan.lowestRung, -MOST_RUNGS));
    const beyond = isEnd
      ? farTail(total, plan, direction, this.lastPoints(table, last, direction), this.reading.trust)
      : undefined;
    side.tables.push(table);
    side.edges.push(isEnd ? start + last * step : edge);
    side.beyond = beyond;
  }

  /** The last trusted point, and two inside it at which the tail is some 10 and 100 times as large. */
  private lastPoints(table: Table, last: number, direction: number): TailPoint[] {
    const tails = direction > 0 ? table.above : table.below;
    const points = [{ x: table.start + last * table.step, tail: tails[last] }];
    // Asking beyond the rungs already built would build this one again.
    const built = (direction > 0 ? this.upper : this.lower).edges.at(-1) ?? this.middle;
    let x = points[0].x;
    for (let stride = table.step, tries = 0; points.length < 3; stride *= 1.1, tries++) {
      x -= direction * stride;
      const position = (x - table.start) / table.step;
      const isHere = position >= 1 && position <= tails.length - 2;
      const isKnown = direction * (x - this.middle) > 0 && direction * (x - built) <= 0;
      const tail = isHere ? interpolate(tails, position) : isKnown ? this.tail(x, direction) : this.mass;
      const isNearBody = direction * (x - this.plan.centre) < 0 && direction > 0;
      if (tail > 10 * points[points.length - 1].tail || tail > this.mass / 4 || isNearBody || tries > 300) {
        points.push({ x, tail });
      }
    }
    return points;
  }
}
