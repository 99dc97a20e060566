import { spawn } from "node:child_process";
import { once } from "node:events";

/** Starts the built `margo playground` on a free port. */
export async function startPlayground() {
  const child = spawn(process.execPath, ["dist/margo.cjs", "playground", "--port", "0"]);
  const [printed] = await once(child.stdout, "data");
  return { address: new URL(/http:\S+/.exec(String(printed))[0]), stop: () => child.kill() };
}
