import { describe, expect, it } from "vitest";
import { fromAbove, fromBelow, inverseGammaTails, logGammaTails } from "../../../runtime/numerics/incomplete-gamma.ts";
import { logNormalSurvival, normalCdf, normalQuantile } from "../../../runtime/numerics/normal.ts";
import { expectClose } from "./close.ts";

// All expected values are from mpmath at 30 digits or more.

describe("the normal distribution", () => {
  it("keeps the far tail", () => {
    expectClose(normalCdf(-20), 2.75362411861e-89);
    expectClose(normalQuantile(1e-20), -9.2623400898);
    expectClose(normalQuantile(1e-200), -30.2055941796);
    expectClose(logNormalSurvival(100), -5005.52420869421, 1e-14);
  });

  it("has its median at a positive 0", () => expect(normalQuantile(0.5)).toBe(0));
});

it.each([
  [1e-8, 1e-8, -15.53904349296834, "above"],
  [1e-8, 0.00041001, -16.443476397966318, "above"],
  [1e-8, 1e-9, -15.417672596285174, "above"],
  [1e-8, 30, -51.853686488561614, "above"],
  [0.01, 0.01, -3.227599352470411, "above"],
  [0.01, 0.42, -5.00167735596078, "above"],
  [0.01, 1e-9, -1.7008350199454678, "above"],
  [0.01, 30, -37.998160281881916, "above"],
  [3.7, 1.7764615938328656, -1.957577062302466, "below"],
  [3.7, 11.201799784051826, -5.859733865498071, "above"],
  [3.7, 1e-200, -1706.6493739619095, "below"],
  [3.7, 2, -1.6805329693453885, "below"],
  [399, 239.20012515649458, -47.36050536301258, "below"],
  [399, 400.99749843554383, -0.7904907672038862, "above"],
  [399, 558.7998748435054, -28.424212515082697, "above"],
  [1000, 51.31670194948617, -2025.375983877197, "below"],
  [1000, 1000.0, -0.7015932366459725, "above"],
  [1000, 1129.6533840669035, -10.131387397410133, "above"],
  [100000000.0, 99700000.0, -455.22327051070886, "below"],
  [100000000.0, 100000000.0, -0.6931737770656575, "above"],
  [100000000.0, 100041000.0, -10.785155298754217, "above"],
] as const)("the incomplete gamma of shape %d at %d, and its inverse", (shape, x, logTail, side) => {
  expectClose(logGammaTails(shape, x)[side], logTail, 1e-12);
  expectClose(inverseGammaTails(shape, side === "below" ? fromBelow(logTail) : fromAbove(logTail)), x, 1e-11);
});
