import distortions from "./distortions.margo";
import experience from "./experience.margo";
import pricing from "./pricing.margo";
import regimes from "./regimes.margo";
import usRbc from "./us_rbc.margo";
import utility from "./utility.margo";

/** The source of each module under `std/`, by import path. */
export const modules: ReadonlyMap<string, string> = new Map([
  ["std/regimes", regimes],
  ["std/distortions", distortions],
  ["std/us_rbc", usRbc],
  ["std/utility", utility],
  ["std/pricing", pricing],
  ["std/experience", experience],
]);
