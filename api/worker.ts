import { parentPort, workerData } from "node:worker_threads";
import { perform } from "./perform.ts";

parentPort?.postMessage(await perform(workerData));
