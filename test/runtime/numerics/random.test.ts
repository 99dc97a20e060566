import { expect, test } from "vitest";
import { normalCdf } from "../../../runtime/numerics/normal.ts";
import { Random } from "../../../runtime/numerics/random.ts";

const COUNT = 1_000_000;

function expectShareBelow(sample, x, probability) {
  const share = sample.reduce((count, value) => count + Number(value < x), 0) / COUNT;
  expect(Math.abs(share - probability)).toBeLessThan(4 * Math.sqrt((probability * (1 - probability)) / COUNT));
}

test("normals follow Φ, in the body and past the ziggurat's last layer", () => {
  const sample = new Random(1).fillNormal(new Float64Array(COUNT));
  for (const x of [-4, -3, -1, 0, 0.2, 2, 3.7]) expectShareBelow(sample, x, normalCdf(x));
});

test("uniforms are uniform", () => {
  const sample = new Random(2).fillUniform(new Float64Array(COUNT));
  for (const x of [0.001, 0.3, 0.5, 0.999]) expectShareBelow(sample, x, x);
});

test("a seed gives one sequence however it is cut, and other seeds and streams give others", () => {
  const first = (random) => [...random.fillNormal(new Float64Array(3))];
  const single = new Random(7);
  expect([single.normal(), single.normal(), single.normal()]).toEqual(first(new Random(7)));
  for (const other of [new Random(8), new Random(7, 1), new Random(7 + 2 ** 32)]) {
    expect(first(other)).not.toEqual(first(new Random(7)));
  }
});
