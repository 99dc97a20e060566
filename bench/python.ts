import { spawnSync } from "node:child_process";
import type { Command, Finding } from "./measure.ts";

const RUN_AND_REPORT_MEMORY = `
import os, resource, sys
sys.argv = sys.argv[1:]
exec(compile(open(sys.argv[0]).read(), sys.argv[0], "exec"))
os.write(3, str(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss).encode())`;

/** A version manager's `python3` is a script that can take as long as the work, so the benchmark goes round it. */
function interpreter(): string {
  return spawnSync("python3", ["-c", "import sys; print(sys.executable)"], { encoding: "utf8" }).stdout.trim();
}

/** A script in bench/baselines/, without the settings that hold OpenBLAS back to an older processor. */
export function python(script: string, ...args: string[]): Command {
  const unset = ["env", "-u", "OPENBLAS_CORETYPE", "-u", "OPENBLAS_L2_SIZE"];
  return [...unset, interpreter(), "-c", RUN_AND_REPORT_MEMORY, `bench/baselines/${script}`, ...args];
}

export function hasNumPy(): boolean {
  return spawnSync("python3", ["-c", "import numpy, resource"]).status === 0;
}

export function withoutNumPy(work: string, target: string): Finding {
  return { work, measured: "NumPy is not installed", target };
}
