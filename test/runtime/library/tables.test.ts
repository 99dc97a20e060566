import { expect, test } from "vitest";
import { diagnosticsOf, valuesOf } from "../../support.ts";

const files = { "claims.csv": "Title\nLine,Code,Paid loss,qx\nmotor,007,10,0.1\n\nhome,120,2,\nmotor,046,3O,0.4\n" };
const spec = (expression) => `let t = table("claims.csv")\nlet x = ${expression}`;

test.each([
  ['[g.code for g in group_by(t, ["LINE"])]', [["007", "046"], ["120"]]],
  ['len(group_by(t, ["line", "code"]))', 3],
  ['sum(column(group_by(t, "line")[2], " paid LOSS "))', 2],
  ["rows(t)[2]", { line: "home", code: "120", "paid loss": 2, qx: null }],
  ['lookup(t, key: "code", at: "046", value: "qx")', 0.4],
  ['lookup(t, key: "code", at: 7, value: "line")', "motor"],
])("%s", async (expression, value) => {
  expect((await valuesOf(spec(expression), files)).x).toEqual(value);
});

test.each([
  ['sum(column(group_by(t, ["line"])[1], "paid loss"))', /claims.csv, row 6, column "Paid loss" is "3O"/],
  ['1 + lookup(t, key: "line", at: "home", value: "qx")', /row 5, column "qx" is missing/],
  ['lookup(t, key: "line", at: "motor", value: "qx")', /more than one row.*rows 3 and 6/],
  ['lookup(t, key: "line", at: "marine", value: "qx")', /no row whose "Line" is "marine"/],
  ['group_by(t, ["region"])', /no column "region".*"Line", "Code"/],
  ['table("claims.csv", sheet: "Paid")', /not a workbook/],
])("%s is an error", async (expression, message) => {
  expect(await diagnosticsOf(spec(expression), files)).toMatchObject([
    { line: 2, message: expect.stringMatching(message) },
  ]);
});
