import { quantileOf } from "../distributions/tvar.ts";
import { distributionKind } from "../library/distribution-shape.ts";
import { yearOfPaths } from "../library/paths-shape.ts";
import { triangleKind } from "../library/reserving/triangle.ts";
import type { Sensitivity } from "../library/sensitivity.ts";
import { contentOf } from "../library/shapes.ts";
import { readColumn } from "../library/table-shape.ts";
import { BlockValue, isList, LibraryValue, RecordValue, Results, TableValue, type Value } from "../library/value.ts";
import { ifItExists } from "./read-result.ts";
import { renderJson } from "./render/json.ts";

function isName(text: string): boolean {
  // Unicode's classes take milliseconds to compile, so a plain word is tried first.
  return /^[a-z_]\w*$/i.test(text) || /^[\p{XID_Start}_]\p{XID_Continue}*$/u.test(text);
}

/**
 * A value with the address that leads to it from a top-level name, such as `motor.runoff.capital[2]`. Every figure in a
 * document is made from one, so that a stored report can be recomputed figure by figure. Reports keep these addresses:
 * a step may be added, but never changed.
 */
export class Reading {
  /** Undefined where it does not exist. */
  readonly value: Value | undefined;
  readonly address: string;

  constructor(value: Value | undefined, address: string) {
    this.value = typeof value === "number" && !Number.isFinite(value) ? undefined : value;
    this.address = address;
  }

  get number(): number | null {
    return typeof this.value === "number" ? this.value : null;
  }

  /** Those of a record's fields or a block's results. */
  get names(): string[] {
    return this.value instanceof RecordValue ? [...this.value.entries.keys()] : [];
  }

  get length(): number {
    return this.value !== undefined && isList(this.value) ? this.value.length : 0;
  }

  private step(text: string, read: (value: Value) => Value | undefined): Reading {
    const { value } = this;
    return new Reading(value === undefined ? undefined : ifItExists(() => read(value)), this.address + text);
  }

  /** A field, a result, a column, or what JSON shows of a library value. */
  at(name: string): Reading {
    return this.step(isName(name) ? `.${name}` : `.${renderJson(name).trimEnd()}`, (value) => {
      if (value instanceof TableValue) return readColumn(value, name);
      if (value instanceof LibraryValue) return new Map(Object.entries(value.summary())).get(name);
      return value instanceof RecordValue ? value.get(name) : undefined;
    });
  }

  /** Counted from 1. Of paths, that year's distribution. */
  item(position: number): Reading {
    return this.step(`[${position}]`, (value) => (isList(value) ? value[position - 1] : yearOfPaths(value, position)));
  }

  items(most = this.length): Reading[] {
    return Array.from({ length: Math.min(most, this.length) }, (_, index) => this.item(index + 1));
  }

  /** What went in: a block's field, or an argument of the call that made the value. */
  given(name: string): Reading {
    return this.step(`:given(${name})`, (value) => {
      if (value instanceof BlockValue) return value.allFields.get(name)?.value;
      return value instanceof LibraryValue || value instanceof Results
        ? value.madeBy?.given.get(name)?.value
        : undefined;
    });
  }

  quantile(level: number): Reading {
    return this.step(`:quantile(${level})`, (value) => {
      const distribution = contentOf(distributionKind, value);
      return distribution && quantileOf(distribution, level);
    });
  }

  /** One origin's cumulative amounts in a triangle. */
  origin(position: number): Reading {
    return this.step(`:origin(${position})`, (value) => contentOf(triangleKind, value)?.rows[position - 1]);
  }

  /** One of a sensitivity's blocks, as it is without the sensitivity. */
  base(name: string): Reading {
    return this.step(`:base(${name})`, (value) =>
      value instanceof BlockValue && value.definition.revalues ? (value.model as Sensitivity).base(name) : undefined,
    );
  }

  /** This figure less another. */
  less(other: Reading): Reading {
    const subtracted = other.number;
    return this.step(` - ${other.address}`, (value) =>
      typeof value === "number" && subtracted !== null ? value - subtracted : undefined,
    );
  }
}
