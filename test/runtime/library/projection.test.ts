import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { diagnosticsOf, runOf, valuesOf } from "../../support.ts";

const over = (columns, more = "") =>
  `projection p {\nyears: 2\nscenarios: { x: paths([[0, 2], [4, 0]], weights: [3, 1]) } ${more}\ncolumns: {\n${columns}\n}\n}\n`;

describe("without scenarios", () => {
  test("columns read each other in any order, and last year", async () => {
    const { p } = await valuesOf(`projection p {
      years: 3
      start: { fund: 100 }
      columns: { fund: previous.fund + interest, interest: 10% * previous.fund, late: year > 2 }
    }`);
    expect(p).toEqual({
      kind: "projection",
      fund: [110, 121, 133.1],
      interest: [10, 11, 12.100000000000001],
      late: [false, false, true],
    });
  });

  test("in its own formula, a column's name is the file's", async () => {
    const { p } = await valuesOf(
      "let lapse = 5\nprojection p { years: 1, columns: { lapse: 2 * lapse, more: lapse + 1 } }",
    );
    expect(p).toMatchObject({ lapse: [10], more: [11] });
  });

  test("years_ago reaches back to the start", async () => {
    const spec =
      "projection p { years: 4, start: { n: 0 }, columns: { n: year, old: if year >= 2 then years_ago(2).n else -1 } }";
    expect((await valuesOf(spec)).p.old).toEqual([-1, 0, 1, 2]);
  });

  test("`with` changes the years, or the columns; a record may still have a field of that name", async () => {
    const values = await valuesOf(`let year = 2030
      projection p { years: 1, columns: { a: year } }
      let longer = (p with { years: 2 }).a
      let other = (p with { columns: { a: 2 * b, b: year } }).a
      let plain = { columns: 0 } with { columns: { a: year } }`);
    expect(values).toMatchObject({ longer: [1, 2], other: [2], plain: { columns: { a: 2030 } } });
  });
});

describe("over scenarios", () => {
  test("paths give means, a year's distribution, totals and present values", async () => {
    const values = await valuesOf(`${over("y: 10 * scenario.x")}
      let means = mean(p.y)
      let worst = quantile(p.y[1], 80%)
      let total = sum(p.y - [1, 1])
      liability a { cashflows: schedule(p.y, timing: "end"), discount: 25%, margin: percentile(80%) }`);
    expect(values).toMatchObject({ means: [10, 15], worst: 40, total: { mean: 23 } });
    // The present values are 12.8 and 32, weighted 3 to 1.
    expect(values.a.best_estimate).toBeCloseTo(17.6, 12);
    expect(values.a.margin).toBeCloseTo(14.4, 12);
  });

  test("a branch not taken raises no error", async () => {
    const spec = `${over("y: if scenario.x > 0 and 1 / scenario.x < 9 then [7, 8, 9, 10][scenario.x] else if year == 1 then 0 else previous.y")}let m = mean(p.y)`;
    expect((await valuesOf(spec)).m).toEqual([2.5, 8.5]);
  });

  const leaf = fc.constantFrom("X", "X", "Z", "0", "1", "2", "-1.5", "1e308");
  const { figure } = fc.letrec((tie) => ({
    figure: fc.oneof(
      { maxDepth: 4 },
      leaf,
      fc
        .tuple(tie("figure"), fc.constantFrom("+", "-", "*", "/", "^"), tie("figure"))
        .map((parts) => `(${parts.join(" ")})`),
      fc
        .tuple(fc.constantFrom("ln", "sqrt", "exp", "abs", "floor", "round", "-", "mean"), tie("figure"))
        .map(([f, x]) => `${f}(${x})`),
      fc
        .tuple(
          fc.constantFrom(
            "min(A, B)",
            "max([A, B])",
            "first(A, B)",
            "[A, B][1]",
            "{ a: A, b: B }.a",
            "[5, B][A]",
            "sum([k * A for k in [1, B]])",
            "(k => k + A)(B)",
            "interpolate([0, 2], [1, 5], at: A)",
          ),
          tie("figure"),
          tie("figure"),
        )
        .map(([form, a, b]) => form.replace("A", () => a).replace("B", () => b)),
      fc.tuple(tie("truth"), tie("figure"), tie("figure")).map(([c, a, b]) => `(if ${c} then ${a} else ${b})`),
    ),
    truth: fc.oneof(
      { maxDepth: 3 },
      fc
        .tuple(leaf, fc.constantFrom("<", "<=", "==", "!=", ">", ">="), tie("figure"))
        .map((parts) => `(${parts.join(" ")})`),
      fc
        .tuple(tie("truth"), fc.constantFrom("and", "or", "==", "and not"), tie("truth"))
        .map((parts) => `(${parts.join(" ")})`),
    ),
  }));

  test("a formula gives in each scenario what it gives alone, or fails as it does alone", async () => {
    const cases = [
      [0, 1],
      [1, -2],
      [2, 0],
      [-0.5, 3],
    ];
    await fc.assert(
      fc.asyncProperty(figure, async (formula) => {
        const spec = `let first = (a, b) => a
          let alone = [(${"(X, Z) => "}${formula})(c[1], c[2]) for c in ${JSON.stringify(cases).replaceAll(",", ", ")}]
          let together = [mean(projection {
            years: 1
            scenarios: { x: paths([[0], [1], [2], [-0.5]], w), z: paths([[1], [-2], [0], [3]]) }
            columns: { X: scenario.x, Z: scenario.z, y: min(max(${formula}, -1e6), 1e6) }
          }.y)[1] for w in [[1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 1, 0], [0, 0, 0, 1]]]`;
        const { alone, together } = (await runOf(spec)).values;
        expect(together).toEqual(alone?.map((y) => expect.closeTo(Math.min(Math.max(y, -1e6), 1e6), 6)));
      }),
      { numRuns: 300 },
    );
  });

  test("every scenario is filled where there are several runs of them", async () => {
    const values = await valuesOf(`projection p {
      years: 1, scenarios: { x: paths([[n] for n in range(1, 5003)]) }, columns: { y: 2 * scenario.x }
    }\nlet m = mean(p.y)`);
    expect(values.m).toEqual([5004]);
  });

  test("lognormal paths have the lognormal's mean and sd, and repeat with their seed", async () => {
    const walk = "lognormal_paths(start: 2, volatility: 20%, years: 3, count: 100_000, seed: 4, drift: 1%)";
    const { a, b } = await valuesOf(`let a = ${walk}[3]\nlet b = ${walk}[3]`);
    const mean = 2 * Math.exp(0.03);
    expect(a.mean / mean).toBeCloseTo(1, 2);
    expect(a.sd / (mean * Math.sqrt(Math.expm1(0.12)))).toBeCloseTo(1, 1);
    expect(b).toEqual(a);
  });
});

describe("bad input", () => {
  test.each([
    [over("y: fund + 1\nfund: y * 2"), 5, "`y` and `fund` depend on each other"],
    [over("y: y + 1"), 5, "in terms of itself"],
    [over("y: if year > 0 then previous.y else 0"), 5, "no opening value in `start`, in year 1 of scenario 1"],
    [over("y: 1 / (scenario.x - 4)"), 5, "division by zero, in year 1 of scenario 2"],
    [over("y: [1][year]"), 5, "the list has 1 item, in year 2"],
    [over("y: [1, 2]"), 5, "must be a number"],
    [over("y: scenario.z"), 5, "no field `z`"],
    [over("year: 1"), 5, "meaning of its own"],
    [over("y: years_ago(2).y", "start: { y: 1 }"), 5, "if year >= 2"],
    [over("fund: 1", "start: { fnud: 1 }"), 3, "did you mean `fund`"],
    [`${over("y: 1")}let d = p.y[3]`, 8, "no year 3"],
    [`${over("y: 1")}let z = p with { years: 3 }`, 8, "cover 2 years"],
    ["let c = { a: 1 }\nprojection p { years: 1, columns: c }", 2, "written out"],
    ["projection p { years: year, columns: { a: 1 } }", 1, "not defined"],
    ["let p = paths([[1, 2], [3]])", 1, "scenario 2 ends at year 1"],
    ["let p = paths([[1], [3]]) + paths([[1]])", 1, "2 and 1"],
    ["let p = lognormal_paths(1, 10%, years: 100, count: 1e9, seed: 1)", 1, "50 million"],
  ])("%j", async (spec, line, words) => {
    expect(await diagnosticsOf(spec)).toMatchObject([{ line, message: expect.stringContaining(words) }]);
  });

  const reading = 'let p = paths(table("s.csv"), scenario: "s", year: "y", value: "v", weight: "w")';

  test("a scenario file's rows come in any order, with calendar years too", async () => {
    const csv = "s,y,v,w\nup,2027,8,1\ndown,2026,0,3\nup,2026,4,1\ndown,2027,-4,3";
    expect((await valuesOf(reading, { "s.csv": csv })).p).toEqual({ kind: "paths", count: 2, mean: [1, -1] });
  });

  test.each([
    ["1,1,5,1\n1,2,5,1\n7,1,5,1", "no row for scenario 7, year 2"],
    ["1,1,5,1\n1,1,6,1", "scenario 1, year 1 twice, in rows 2 and 3"],
    ["1,1,5,1\n1,2,,1", "is missing (scenario 1, year 2)"],
    ["1,1,5,1\n1,2,5,2", "one weight"],
    ["1,0,5,1\n1,1,5,1", "count from 1"],
  ])("a scenario file with %j", async (rows, words) => {
    const diagnostics = await diagnosticsOf(reading, { "s.csv": `s,y,v,w\n${rows}` });
    expect(diagnostics).toMatchObject([{ message: expect.stringContaining(words) }]);
  });
});
