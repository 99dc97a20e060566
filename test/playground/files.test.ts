import { expect, test } from "vitest";
import { commonFolder, namedPaths } from "../../playground/files/paths.ts";
import { arrangeAround, leadingSpec, lineReading, placeFiles } from "../../playground/files/place.ts";
import { Workspace } from "../../playground/files/workspace.ts";
import { diagnosticsOf } from "../support.ts";

const filesOf = (object) => new Map(Object.entries(object));
const bytes = new Uint8Array([1]);
const book = {
  "book.margo": 'import { a } from "parts\\rates.margo" // was "old.csv"\nassert a > 0, "Too low"',
  "parts/rates.margo": 'import { b } from "../book.margo"\nlet a = table("../data/curve.csv")',
};

test("a spec names files through its imports, in a cycle too, but not in comments", () => {
  expect(namedPaths("book.margo", filesOf(book))).toEqual(["book.margo", "parts/rates.margo", "data/curve.csv"]);
});

test("dropped files go where the spec looks for them, and otherwise beside it", () => {
  const arriving = filesOf({ "curve.csv": bytes, "x.csv": bytes, "rates.margo": book["parts/rates.margo"] });
  const placed = placeFiles("q4/book.margo", filesOf({ "q4/book.margo": book["book.margo"] }), arriving);
  expect([...placed.keys()].sort()).toEqual(["q4/data/curve.csv", "q4/parts/rates.margo", "q4/x.csv"]);
});

test("a dropped spec that reads above its own folder still reads the file that came with it", () => {
  const arriving = filesOf({ "a.margo": 'let t = table("../motor_paid.csv")', "motor_paid.csv": bytes });
  const { entry, files } = arrangeAround("a.margo", arriving);
  expect([entry, ...files.keys()]).toEqual(["specs/a.margo", "specs/a.margo", "motor_paid.csv"]);
});

test("of several dropped specs, the one that imports the others leads", () => {
  expect(leadingSpec(filesOf({ "rates.margo": "", "book.margo": book["book.margo"] }))).toBe("book.margo");
});

test.each(["Schäden 2024.csv", "2024.csv", "if.csv", "€.csv", "paid.csv"])("the line for %s is valid", async (name) => {
  const before = "let paid_table = 1\n";
  expect(await diagnosticsOf(before + lineReading(name, before), { [name]: "n\n1" })).toEqual([]);
});

test("a link's files overwrite neither an example nor the edits made to the same link", () => {
  const workspace = new Workspace(filesOf({ "a.margo": "example" }), new Map());
  const linked = filesOf({ "a.margo": "linked" });
  expect([workspace.adopt("link", linked), workspace.adopt("link", linked)]).toEqual(["link-1/", "link-1/"]);
  workspace.write("link-1/a.margo", "edited");
  workspace.adopt("link", linked);
  expect(workspace.files).toEqual(
    filesOf({ "a.margo": "example", "link-1/a.margo": "edited", "link-2/a.margo": "linked" }),
  );
});

test("a link's paths start at the deepest folder that holds them all", () => {
  expect(commonFolder(["a/b/c.margo", "a/bc/d.csv"])).toBe("a/");
  expect(commonFolder(["a/b.margo", "c.csv"])).toBe("");
});
