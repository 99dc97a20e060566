import { existsSync } from "node:fs";
import { LARGER_STACK, needsLargerStack, offerLargerStack } from "../runtime/evaluate/overflow.ts";
import { type Operations, perform, type Request } from "./perform.ts";
import { UsageError } from "./usage-error.ts";

/** Absent where a program has bundled Margo into itself. A spec that overflows then fails with an error instead. */
const workerFile = new URL("./worker.js", import.meta.url);
if (existsSync(workerFile)) offerLargerStack();

async function inWorker(request: Request): Promise<unknown> {
  const { Worker } = await import("node:worker_threads");
  const worker = new Worker(workerFile, { workerData: request, resourceLimits: LARGER_STACK, execArgv: [] });
  return new Promise((resolve, reject) => {
    worker
      .on("message", resolve)
      .on("error", (error) => reject(error.name === "UsageError" ? new UsageError(error.message) : error));
  });
}

/** As the command does, it starts again in a worker if the stack overflows. Nothing has been written by then. */
export function withEnoughStack<Name extends keyof Operations>(name: Name): Operations[Name] {
  const operation = async (...args: unknown[]): Promise<unknown> => {
    try {
      return await perform({ name, args });
    } catch (error) {
      if (needsLargerStack(error)) return inWorker({ name, args });
      throw error;
    }
  };
  return operation as Operations[Name];
}
