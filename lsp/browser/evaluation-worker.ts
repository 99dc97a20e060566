import { memoryHost } from "../../runtime/evaluate/host.ts";
import { Evaluator } from "../evaluation/evaluator.ts";
import type { Job } from "../evaluation/messages.ts";

// A static site has no shared memory, so this worker hears that a job is given up only by pausing for its messages.

const PAUSE_EVERY_MS = 25;

let abandoned = 0;
let lastPause = 0;

function pause(): Promise<void> | undefined {
  if (performance.now() - lastPause < PAUSE_EVERY_MS) return undefined;
  return new Promise((resolve) => {
    setTimeout(() => {
      lastPause = performance.now();
      resolve();
    });
  });
}

const evaluator = new Evaluator({
  hostOf: () => memoryHost(new Map()),
  isAbandoned: (id) => id === abandoned,
  budgetAdvice: "download it and use `margo run --budget 10`, as the playground has no larger one",
  pause,
});

self.onmessage = async ({ data }: MessageEvent<Job | number>): Promise<void> => {
  if (typeof data === "number") abandoned = data;
  else self.postMessage(await evaluator.work(data));
};
self.postMessage({ kind: "ready" });
