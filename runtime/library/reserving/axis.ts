import { isoDate } from "../../data/serial-date.ts";
import type { Cell } from "../../data/table.ts";
import { type Caveat, DomainError } from "../../numerics/domain-error.ts";
import type { Label } from "../../valuation/reserving/calendar.ts";
import type { Axis } from "../../valuation/reserving/entries.ts";
import { greatest, least } from "../../valuation/reserving/lags.ts";

/** The different cells in order of first appearance, and which of them stands at each position. */
export interface Tally {
  readonly labels: readonly Cell[];
  readonly ofEntry: Int32Array;
}

export function tally(items: ArrayLike<Cell>): Tally {
  const labels: Cell[] = [];
  const indexes = new Map<Cell, number>();
  const ofEntry = new Int32Array(items.length);
  let index = -1;
  for (let entry = 0; entry < items.length; entry++) {
    const item = items[entry];
    // Sorted rows repeat the label above, or move on to the one that followed it before.
    if (index + 1 < labels.length && labels[index + 1] === item) index++;
    else if (index < 0 || labels[index] !== item) {
      index = indexes.get(item) ?? labels.length;
      if (index === labels.length) indexes.set(item, labels.push(item) - 1);
    }
    ofEntry[entry] = index;
  }
  return { labels, ofEntry };
}

/** A spreadsheet's day numbers from 1970 to 2069. No year, lag or code for a period lies among them. */
function isDayNumber(label: Cell): boolean {
  return Number(label) >= 25_569 && Number(label) < 62_094;
}

/** Dates that lost their format. Numbers within a month of one another are more likely to count something. */
function asDates(labels: readonly Label[]): Label[] | undefined {
  if (labels.length === 0 || !labels.every(isDayNumber)) return undefined;
  const days = labels.map((label) => Math.floor(Number(label)));
  return greatest(days) - least(days) < 28 ? undefined : days.map((day) => isoDate(day, false));
}

export function axisOf({ labels: cells, ofEntry }: Tally, place: Axis["place"], caveats: Caveat[]): Axis {
  const missing = cells.indexOf(null);
  if (missing >= 0) {
    const message = `${place(ofEntry.indexOf(missing))}: the cell is missing, so this row has no place in the triangle`;
    throw new DomainError("bad-data", message);
  }
  const labels = cells as readonly Label[];
  const dates = asDates(labels);
  if (dates) {
    const reading = `${labels[0]} is taken as a spreadsheet's number for the date ${dates[0]}, and the rest likewise`;
    caveats.push({ code: "day-numbers", message: `${place(0)}: ${reading}; format them as dates to be sure` });
  }
  return { labels: dates ?? labels, ofEntry, place };
}
