import { spendBytes } from "../numerics/budget.ts";
import { type List, reserveList, type Value } from "./value.ts";

/** Gathers a list item by item. While all are numbers they go unboxed, which takes a fifth of the memory. */
export class ListBuilder {
  private readonly most: number;
  private length = 0;
  private figures?: Float64Array;
  private items?: Value[];

  constructor(most: number) {
    this.most = most;
  }

  add(item: Value): void {
    if (typeof item === "number" && !this.items) {
      this.figures ??= new Float64Array(this.most);
      this.figures[this.length] = item;
    } else {
      this.items ??= this.figures ? Array.from(this.figures.subarray(0, this.length)) : [];
      this.items.push(item);
    }
    spendBytes(8);
    this.length++;
  }

  finish(): List {
    const { items, figures, length } = this;
    reserveList(length);
    return items ?? (figures?.length === length ? figures : (figures?.slice(0, length) ?? new Float64Array(0)));
  }
}
