import fc from "fast-check";
import { expect, test } from "vitest";
import { valuesOf } from "../../../support.ts";
import { expectWithin, lines } from "./support.ts";

const size = fc.integer({ min: 20, max: 90 });
const distribution = fc.oneof(
  fc
    .tuple(fc.constantFrom("normal", "lognormal", "gamma"), size, size)
    .map(([family, mean, cv]) => `${family}(mean: ${mean}, cv: ${cv}%)`),
  fc.tuple(size, size).map(([low, high]) => `discrete([0, ${low}, ${100 + high}], [5, 3, 1])`),
);
const members = fc.record({ a: distribution, b: distribution, c: distribution }).map((each) => lines(each));
const concave = fc.constantFrom("wang(0.4)", "tail_expectation(85%)", "distortion(s => 2 * s - s * s)");
const dependence = fc.constantFrom(
  "independent",
  "gaussian(-30%)",
  "gaussian({ a: { b: 60% } })",
  "student(20%, dof: 5)",
);

async function figuresOf(liabilities, fields, order = "a, b, c") {
  const block = `portfolio { members: [${order}], samples: 8192, ${fields} }`;
  const read = "{ margin: p.margin, error: p.standard_error, standalone: p.standalone, parts: p.allocation.margin }";
  return (await valuesOf(`${liabilities}let figures = (p => ${read})(${block})`)).figures;
}

function holds(name, ...parts) {
  test(name, () => fc.assert(fc.asyncProperty(...parts), { numRuns: 12 }), 60_000);
}

holds("distortion margins add up when comonotonic", members, concave, async (liabilities, method) => {
  const { margin, standalone } = await figuresOf(liabilities, `dependence: comonotonic, margin: ${method}`);
  expectWithin(margin, standalone, 1e-8);
});

holds(
  "concave distortion margins are otherwise subadditive",
  members,
  concave,
  dependence,
  async (liabilities, method, joint) => {
    const { margin, standalone } = await figuresOf(liabilities, `dependence: ${joint}, margin: ${method}`);
    expect(margin).toBeGreaterThan(0);
    expect(margin).toBeLessThan(standalone);
  },
);

holds(
  "allocations add up",
  members,
  fc.oneof(dependence, fc.constantFrom("comonotonic", "moments(30%)")),
  fc.constantFrom("capital", "covariance", "standalone", "natural"),
  async (liabilities, joint, rule) => {
    const method = rule === "capital" ? "cost_of_capital(6%), capital: sd_capital(3)" : "wang(0.4)";
    const { margin, parts } = await figuresOf(
      liabilities,
      `dependence: ${joint}, margin: ${method}, allocate: "${rule}"`,
    );
    expectWithin(parts[0] + parts[1] + parts[2], margin, 1e-12);
  },
);

holds(
  "the members' order changes nothing beyond the stated error",
  members,
  concave,
  dependence,
  async (liabilities, method, joint) => {
    const fields = `dependence: ${joint}, margin: ${method}`;
    const [one, other] = [await figuresOf(liabilities, fields), await figuresOf(liabilities, fields, "c, a, b")];
    expectWithin(other.margin, one.margin, (4 * Math.hypot(one.error, other.error)) / one.margin || 0.001);
  },
);
