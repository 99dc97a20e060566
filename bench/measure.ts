import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";

/** One line of the table: a measurement held against its target. */
export interface Finding {
  readonly work: string;
  readonly measured: string;
  readonly target: string;
  /** Absent where the row was skipped. */
  readonly met?: boolean;
}

export interface Cost {
  readonly milliseconds: number;
  /** Peak resident memory. */
  readonly megabytes: number;
  readonly output: string;
}

/** A program and its arguments. It writes its peak memory, in kilobytes, to descriptor 3. */
export type Command = readonly string[];

const scratch = mkdtempSync(join(tmpdir(), "margo-bench-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

export function scratchFile(name: string, content: string | Uint8Array): string {
  writeFileSync(join(scratch, name), content);
  return join(scratch, name);
}

const memoryHook = scratchFile(
  "memory.cjs",
  `if (require("worker_threads").isMainThread) process.on("exit", () => require("fs").writeSync(3, String(process.resourceUsage().maxRSS)));`,
);

function node(...args: string[]): Command {
  return [process.execPath, "--require", memoryHook, ...args];
}

export const emptyNode: Command = node("-e", "0");

export function margo(...args: string[]): Command {
  return node(resolve("dist/margo.cjs"), ...args);
}

function runOnce([program, ...args]: Command): Cost {
  const start = performance.now();
  const { status, output } = spawnSync(program, args, {
    stdio: ["ignore", "pipe", "pipe", "pipe"],
    encoding: "utf8",
    maxBuffer: 2 ** 30,
  });
  const milliseconds = performance.now() - start;
  if (status !== 0) throw new Error(`${[program, ...args].join(" ")} failed:\n${output?.[2]}`);
  return { milliseconds, megabytes: Number(output[3]) / 1024, output: output[1] ?? "" };
}

export function median(figures: readonly number[]): number {
  return figures.toSorted((a, b) => a - b)[figures.length >> 1];
}

/** The median cost of each command in a fresh process. They take turns, so that the machine's load falls on all alike. */
export function measure(rounds: number, ...commands: Command[]): Cost[] {
  const runs = Array.from({ length: rounds }, () => commands.map(runOnce));
  return commands.map((_, index) => ({
    milliseconds: median(runs.map((round) => round[index].milliseconds)),
    megabytes: median(runs.map((round) => round[index].megabytes)),
    output: runs[0][index].output,
  }));
}

/** A time as a multiple of its baseline's. */
export function timeRatio(
  work: string,
  milliseconds: number,
  baseline: number,
  against: string,
  most: number,
): Finding {
  const ratio = milliseconds / baseline;
  const measured = `${ratio.toFixed(2)} × ${against} (${milliseconds.toFixed(0)} ms, ${baseline.toFixed(0)} ms)`;
  return { work, measured, target: `${most} ×`, met: ratio <= most };
}

export function memoryUnder(work: string, megabytes: number, most: number): Finding {
  return {
    work,
    measured: `${megabytes.toFixed(megabytes < 10 ? 1 : 0)} MB`,
    target: `${most} MB`,
    met: megabytes <= most,
  };
}
