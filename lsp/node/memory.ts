import { getHeapStatistics, setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";

/** Ordinary work, garbage included, stays below this, and never pays for a collection. */
const NEGLIGIBLE_BYTES = 100e6;

let collectGarbage: (() => void) | undefined;

function bytesInUse(): number {
  const { used_heap_size, external_memory } = getHeapStatistics();
  return used_heap_size + external_memory;
}

/** What this thread holds on to, or 0 if that is little. V8 is slow to free large arrays unless it is told to. */
export function bytesHeld(): number {
  if (bytesInUse() < NEGLIGIBLE_BYTES) return 0;
  setFlagsFromString("--expose-gc");
  collectGarbage ??= runInNewContext("gc");
  // The first collection frees arrays in the background, and the second waits for that.
  collectGarbage?.();
  collectGarbage?.();
  const bytes = bytesInUse();
  return bytes < NEGLIGIBLE_BYTES ? 0 : bytes;
}
