import { runOf } from "../../../support.ts";

/** Made-up cumulative amounts. */
export const PAID = [
  [4225.9, 8185.6, 10055.5, 10694.1, 10940.5, 11022.4],
  [4653.6, 7722.4, 9438.3, 9940.3, 10285],
  [4747.2, 7771.9, 9173, 9933.8],
  [4086.1, 7593.3, 8875.8],
  [2972.6, 5650],
  [4936.2],
];

export function wide(rows = PAID, origin = (index) => 2020 + index, age = (index) => 12 * (index + 1)) {
  const lines = rows.map((row, index) => [origin(index), ...row].join(","));
  return `${["year", ...rows[0].map((_, index) => age(index))].join(",")}\n${lines.join("\n")}\n`;
}

export async function reservesOf(csv: string, ofTriangle = "", ofChainLadder = "") {
  const spec = `let r = chain_ladder(triangle(table("paid.csv"), ${ofTriangle}), ${ofChainLadder})`;
  const { values, diagnostics } = await runOf(spec, { "paid.csv": csv });
  const error = diagnostics.find(({ severity }) => severity === "error")?.message;
  return {
    ...values.r,
    error,
    codes: diagnostics.map(({ code }) => code),
    messages: diagnostics.map(({ message }) => message),
  };
}
