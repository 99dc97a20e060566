import type { Range } from "../../../language/signature.ts";
import type { Correlation } from "../../valuation/correlation.ts";
import { converted, each, either, type Input, named, number, numbers } from "../shapes.ts";
import { table } from "../table-shape.ts";

export const correlation: Input<Correlation> = either(
  converted(number, (everyPair) => ({ everyPair })),
  converted(each(numbers), (rows) => ({ rows })),
  converted(table, (content) => ({ table: content })),
  converted(named(named(number)), (pairs) => ({ pairs })),
);

export const correlationRange: Range = { atLeast: -1, atMost: 1, percent: { noun: "a correlation" } };

export const correlationDoc =
  "A single figure that all pairs share, a list of the matrix's rows, or a table headed by the names. Or name the pairs that are not 0: `{ motor: { property: 25% } }`.";
