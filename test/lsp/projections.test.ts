import { expect, test } from "vitest";
import { applied, editor, type Json, motor } from "./client.ts";

const TERM = `projection term {
  years: 3
  start: { lives: 8 }
  columns: {
    /// At the end of the year.
    lives: previous.lives - deaths
    deaths: previous.lives / 2
    lagged: if year > 2 then years_ago(2).lives else lives
  }
}
let other = { lives: 1 }
let total = sum(term.lives) + other.lives + (term with { start: { lives: 4 } }).lives[1]
`;
const STRESSED = `let multiple = 1\nlet root = sqrt(4)\n${motor("multiple")}`;

/** The text with the cursor in the first `word` of that phrase. */
const at = (text: string, phrase: string, word = "lives") => text.replace(phrase, phrase.replace(word, `${word}‸`));
const PLACES = ["{ lives: 8", "lives: previous", "previous.lives", "(2).lives", "else lives", "term.lives"];

async function user(files = {}) {
  const client = await editor(files);
  const ask = (text: string, feature: string, more = {}) => {
    client.write(text);
    return client.ask(feature, more);
  };
  return {
    client,
    ask,
    labels: async (text: string): Promise<string[]> => (await ask(text, "completion")).map(({ label }: Json) => label),
    renamed: async (text: string, newName: string) =>
      applied(text, (await ask(text, "rename", { newName })).changes[client.uriOf("a.margo")]),
  };
}

test.each([
  ["finished", "‸\n  }\n}\nlet after = 1"],
  ["unfinished", "‸"],
  ["unclosed", "‸\n\nlet after = 1"],
])("completion among %s columns", async (_, rest) => {
  const { labels } = await user();
  for (const opening of ["projection p {", "let p = x => projection {"]) {
    const head = `${opening}\n  scenarios: { rate: r }\n  columns: {\n    lives: 1\n    claims: `;
    const names = ["lives", "year", "previous", "years_ago", "scenario"];
    expect(await labels(`${head}2 * max(1, ${rest}`)).toEqual(expect.arrayContaining(names));
    expect(await labels(`${head}previous.${rest}`)).toEqual(["lives", "claims"]);
    expect(await labels(`${head}if year > 2 then years_ago(2).l${rest}`)).toEqual(["lives", "claims"]);
    expect(await labels(`${head}(1 + scenario.${rest}`)).toEqual(["rate"]);
    expect(await labels(`${head}1\n  }\n  start: {\n    lives: 1\n    ${rest}`)).toEqual(["claims"]);
  }
});

test("`start` completes to the columns below it, and to those that a `with` keeps", async () => {
  const { labels } = await user();
  expect(await labels(TERM.replace("lives: 8", "‸"))).toEqual(["lives", "deaths", "lagged"]);
  expect(await labels(`${TERM}let b = term with { start: { `)).toEqual(["lives", "deaths", "lagged"]);
});

test("every mention of a column leads to it, describes it and renames it", async () => {
  const { ask, renamed } = await user();
  const expected = TERM.replaceAll("lives", "alive")
    .replace("{ alive: 1", "{ lives: 1")
    .replace("other.alive", "other.lives");
  for (const place of PLACES) {
    const text = at(TERM, place);
    expect((await ask(text, "definition")).range.start, place).toEqual({ line: 5, character: 4 });
    expect((await ask(text, "hover")).contents.value, place).toMatch(/previous\.lives - deaths[\s\S]*end of the year/);
    expect(await ask(text, "references"), place).toHaveLength(8);
    expect(await renamed(text, "alive"), place).toBe(expected);
  }
  // Half of 8 die each year.
  expect((await ask(at(TERM, "previous.lives"), "hover")).contents.value).toMatch(/4, 2, 1/);
});

test("a column's new name reaches the specs that import its projection", async () => {
  const reader = 'import { term } from "a.margo"\nlet first = term.lives[1]';
  const { ask, client } = await user({ "b.margo": reader });
  const { changes } = await ask(at(TERM, "else lives"), "rename", { newName: "alive" });
  expect(applied(reader, changes[client.uriOf("b.margo")])).toBe(reader.replace("lives", "alive"));
});

test("a column is not renamed where a use might be missed, or a meaning changed", async () => {
  const { renamed } = await user();
  const text = at(TERM, "else lives");
  for (const [spec, newName, reason] of [
    [`${text}let read = block => block.lives`, "alive", "line 13"],
    [`${text}let more = term with { columns: { lives: previous.lives } }`, "alive", "line 13"],
    [text.replace("{ lives: 8 }", "other"), "alive", "not written out"],
    [text.replace("previous.lives / 2", "(previous).lives / 2"), "alive", "line 7"],
    [text, "deaths", "already means"],
    [text, "year", "change the meaning"],
    [`let half = 2\n${text.replace("/ 2", "/ half")}`, "half", "already means"],
  ]) {
    await expect(renamed(spec, newName), spec).rejects.toThrow(reason);
  }
});

test("a sensitivity's fields and results complete, and follow a rename", async () => {
  const { labels, renamed } = await user();
  expect(await labels(`${STRESSED}sensitivity up { `)).toEqual(["multiple", "root", "motor"]);
  const text = `${STRESSED}sensitivity up { multiple: multiple + 1 }\nlet a = [s.motor.margin for s in [up]]\nlet b = up.motor.margin`;
  expect(await labels(`${text}\nlet c = up.`)).not.toContain("root");
  expect(await labels(`${text}\nlet c = up.motor.`)).toContain("margin");
  expect(await renamed(at(text, "{ multiple", "multiple"), "load")).toBe(text.replace(/\bmultiple/g, "load"));
  expect(await renamed(at(text, "up.motor", "motor"), "cars")).toBe(text.replaceAll("motor", "cars"));
  await expect(renamed(`${at(text, "up.motor", "motor")}\nlet f = s => s.motor`, "cars")).rejects.toThrow("by hand");
});
