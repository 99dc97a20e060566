import fc from "fast-check";
import { expect, test } from "vitest";
import { scan } from "../../language/syntax/scanner.ts";

const images = (text) => [...scan(text)].map(({ image }) => image);

test("no character but a space is lost, whatever it is", () => {
  const all = Array.from({ length: 0x10000 }, (_, code) => String.fromCharCode(code)).filter(
    (each) => !" \t\r\n".includes(each),
  );
  expect(images(all.join("\n"))).toEqual(all);
});

test("a long text is cut as its lines are", () => {
  const line = fc.array(fc.constantFrom("name", "1.5e-3%", '"a text"', "'it'", "=>", "==", "é", " ", ",", "// note"), {
    maxLength: 30,
  });
  fc.assert(
    fc.property(
      fc.array(
        line.map((parts) => parts.join(" ")),
        { minLength: 300, maxLength: 400 },
      ),
      (lines) => {
        expect(images(lines.join("\n"))).toEqual(lines.flatMap(images));
      },
    ),
    { numRuns: 5 },
  );
});

test("a piece may be longer than a stretch", () => {
  const text = `"${"x ".repeat(50_000)}"`;
  expect(images(`a ${text} b`)).toEqual(["a", text, "b"]);
});
