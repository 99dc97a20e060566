import type { Catalog } from "../../language/signature.ts";
import { definitions as aggregates } from "./aggregates/index.ts";
import { arithmeticType } from "./arithmetic.ts";
import type { BlockDefinition, ConstantDefinition, Definition, FunctionDefinition } from "./definition.ts";
import { distributionKind } from "./distribution-shape.ts";
import { definitions as distributions } from "./distributions/index.ts";
import { definitions as exposures } from "./exposures/index.ts";
import { definitions as general } from "./general/index.ts";
import { definitions as portfolios } from "./portfolios/index.ts";
import { definitions as pricing } from "./pricing/index.ts";
import { definitions as projections } from "./projections/index.ts";
import { definitions as reserving } from "./reserving/index.ts";
import { sensitivity } from "./sensitivity.ts";
import { modules } from "./std/index.ts";
import { definitions as tables } from "./tables/index.ts";
import { definitions as valuation } from "./valuation/index.ts";

export interface Library extends Catalog {
  readonly names: ReadonlyMap<string, FunctionDefinition | ConstantDefinition>;
  readonly blocks: ReadonlyMap<string, BlockDefinition>;
}

/** The definitions under the headings of the reference. */
export const chapters: Readonly<Record<string, readonly Definition[]>> = {
  Valuation: [...valuation, sensitivity],
  Distributions: distributions,
  "Claim counts and reinsurance": aggregates,
  Portfolios: portfolios,
  Exposures: exposures,
  Projections: projections,
  "Pricing and experience": pricing,
  Reserving: reserving,
  Tables: tables,
  General: general,
};

const all = Object.values(chapters).flat();

export const library: Library = {
  names: new Map(all.filter((entry) => entry.kind !== "block").map((entry) => [entry.name, entry])),
  blocks: new Map(all.filter((entry) => entry.kind === "block").map((entry) => [entry.name, entry])),
  modules,
  arithmetic: arithmeticType,
  itemOf: (type) => (type.kind === "library" && type.name === "paths" ? distributionKind.type : undefined),
};
