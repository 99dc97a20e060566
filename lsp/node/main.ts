// Bundled as one file, which is both the server and its evaluation thread.

import { isMainThread, type MessagePort, parentPort, Worker, workerData } from "node:worker_threads";
import { createConnection } from "vscode-languageserver/node";
import { Evaluator } from "../evaluation/evaluator.ts";
import type { Job } from "../evaluation/messages.ts";
import type { EvaluationThread, ThreadListener } from "../platform.ts";
import { serve } from "../server.ts";
import { disk } from "./disk.ts";
import { bytesHeld } from "./memory.ts";

/** Well above the main thread's, so that whatever `margo run` can evaluate fits here too. */
const STACK_MEGABYTES = 32;

/** Just above what a budget allows, so that garbage is collected before the server reaches 1 GB. */
const HEAP_MEGABYTES = 800;

function startThread({ reply, died }: ThreadListener, budget: number): EvaluationThread {
  // The latest job to have been given up. It is shared, because a busy thread takes no messages.
  const abandoned = new Int32Array(new SharedArrayBuffer(4));
  const resourceLimits = { stackSizeMb: STACK_MEGABYTES, maxOldGenerationSizeMb: HEAP_MEGABYTES * Math.max(budget, 1) };
  const worker = new Worker(__filename, { workerData: abandoned, resourceLimits });
  worker.on("message", reply);
  worker.on("error", (error) => died(error.message));
  worker.on("exit", () => died("its thread ended"));
  return {
    send: (job) => worker.postMessage(job),
    abandon: (id) => void Atomics.store(abandoned, 0, id),
    terminate: () => void worker.terminate(),
  };
}

function evaluateFor(server: MessagePort, abandoned: Int32Array): void {
  const evaluator = new Evaluator({
    hostOf: disk.hostOf,
    budgetAdvice: "raise the editor's setting `margo.budget` to 10",
    bytesHeld,
    isAbandoned: (id) => Atomics.load(abandoned, 0) === id,
  });
  server.on("message", async (job: Job) => server.postMessage(await evaluator.work(job)));
  server.postMessage({ kind: "ready" });
}

if (isMainThread) serve(createConnection(), { ...disk, startThread });
else if (parentPort) evaluateFor(parentPort, workerData);
