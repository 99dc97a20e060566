import { expect, test } from "vitest";
import { editor, type Json, motor } from "./client.ts";

const MEMBERS = `${motor()}let twin = motor with { distribution: normal(500, 75) }\n`;
// Independent sds of 100 and 75 make 125, and those of 30 and 40 make 50.
const BOOK = `${MEMBERS}portfolio book { members: [motor, twin], dependence: independent, margin: sd_multiple(2) }
exposure desk { value: 900, multiple: 3, risks: { rates: driver(delta: 30, sd: 1), shares: driver(delta: 40, sd: 1) } }
`;

test("portfolios and exposures have their figures", async () => {
  const client = await editor();
  client.write(BOOK);
  expect(await client.diagnostics()).toEqual([]);
  const [, , book, desk] = (await client.ask("codeLens")).map(({ command }: Json) => command.title);
  expect(book).toMatch(/^best estimate 1,500.* margin 250.* confidence 97\.7%/);
  expect(desk).toMatch(/^value at risk 150/);
  expect((await client.results()).html).toMatch(/"desk\.value_at_risk\.total">150/);
});

test("their fields, values and results complete", async () => {
  const client = await editor();
  for (const [typed, ...offered] of [
    ["portfolio p { ", "members", "dependence", "allocate"],
    ["portfolio p { members: [motor, ", "twin", "book"],
    ["portfolio p { dependence: ", "independent", "gaussian"],
    ['portfolio p { allocate: "', "covariance"],
    ["exposure e { risks: { rates: ", "driver"],
    ["let a = book.allocation.", "standalone"],
    ["let a = desk.value_at_risk.", "total"],
    ["let a = desk.sd.by_risk.", "rates", "shares"],
  ]) {
    client.write(BOOK + typed);
    const labels = (await client.ask("completion")).map(({ label }: Json) => label);
    expect(labels, typed).toEqual(expect.arrayContaining(offered));
  }
});
