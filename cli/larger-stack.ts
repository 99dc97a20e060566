import { join } from "node:path";
import { LARGER_STACK } from "../runtime/evaluate/overflow.ts";
import { paletteFor } from "./console.ts";

// 200 calls, each inside 200 brackets, need far more stack than a main thread has. A worker's can be of any size, but
// it is slow to start, so the command takes one only after an overflow. Nothing has been printed by then.

export const hasLargerStack: boolean = process.env.MARGO_HAS_LARGER_STACK !== undefined;

/** Runs this same command in a worker, and gives its exit status. */
export async function runOnLargerStack(): Promise<number> {
  const { Worker } = require("node:worker_threads") as typeof import("node:worker_threads");
  const isColoured = [process.stdout, process.stderr].every((stream) => paletteFor(stream).red("") !== "");
  const worker = new Worker(join(__dirname, "margo.cjs"), {
    argv: process.argv.slice(2),
    env: { ...process.env, MARGO_HAS_LARGER_STACK: "1", FORCE_COLOR: isColoured ? "1" : "0" },
    resourceLimits: LARGER_STACK,
  });
  return new Promise((resolve, reject) => worker.on("exit", resolve).on("error", reject));
}
