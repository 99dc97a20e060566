import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { Evaluator } from "../../lsp/evaluation/evaluator.ts";
import { EvaluationQueue } from "../../lsp/evaluation/queue.ts";
import { memoryHost } from "../../runtime/evaluate/host.ts";
import type { Json } from "./client.ts";

const OUTCOME = { kind: "outcome" } as const;

function snapshot(text: string, revision = 1) {
  return { uri: "file:///a.margo", root: "file:///", path: "a.margo", revision, text, unsaved: new Map() };
}

/** A queue whose threads do only what the test makes them. */
function queueOfPuppets() {
  const threads: Json[] = [];
  const startThread = (listener: object) => {
    threads.push({ ...listener, send: vi.fn(), abandon: vi.fn(), terminate: vi.fn() });
    return threads.at(-1);
  };
  return { threads, queue: new EvaluationQueue({ startThread } as Json, () => []) };
}

const textsSent = (thread: Json) => thread.send.mock.calls.map(([job]: Json) => job.spec.text);

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

test("a thread that yields is kept, and the job that made way is taken up again", async () => {
  const { threads, queue } = queueOfPuppets();
  const { signal } = new AbortController();
  const slow = queue.ask(OUTCOME, snapshot("slow"), signal);
  threads[0].reply({ kind: "ready" });
  const quick = queue.ask(OUTCOME, snapshot("quick"), signal);
  expect(threads[0].abandon).toHaveBeenCalledOnce();
  threads[0].reply({ kind: "abandoned" });
  threads[0].reply({ kind: "answer", answer: 1 });
  vi.advanceTimersByTime(60_000);
  threads[0].reply({ kind: "answer", answer: 2 });
  expect([await quick, await slow, threads.length]).toEqual([1, 2, 1]);
  expect(textsSent(threads[0])).toEqual(["slow", "quick", "slow"]);
});

test("a thread that does not yield is replaced", async () => {
  const { threads, queue } = queueOfPuppets();
  const edit = new AbortController();
  const stuck = queue.ask(OUTCOME, snapshot("stuck"), edit.signal);
  threads[0].reply({ kind: "ready" });
  edit.abort();
  expect(await stuck).toBeUndefined();
  const next = queue.ask(OUTCOME, snapshot("next"), new AbortController().signal);
  vi.advanceTimersByTime(5000);
  expect(threads[0].terminate).toHaveBeenCalled();
  threads[0].died("it was ended");
  threads[1].reply({ kind: "ready" });
  threads[1].reply({ kind: "answer", answer: 1 });
  expect([await next, textsSent(threads[1])]).toEqual([1, ["next"]]);
});

test("a thread that dies fails its job, and the next job gets a new one", async () => {
  const { threads, queue } = queueOfPuppets();
  const { signal } = new AbortController();
  const fatal = queue.ask(OUTCOME, snapshot("fatal"), signal);
  threads[0].reply({ kind: "ready" });
  threads[0].died("out of memory");
  await expect(fatal).rejects.toThrow("out of memory");
  const next = queue.ask(OUTCOME, snapshot("next"), signal);
  threads[1].died("cannot load");
  await expect(next).rejects.toThrow("cannot load");
  expect(threads).toHaveLength(2);
});

test("only what an edit changes is computed again, also after a job was given up", async () => {
  let namesComputed = 0;
  let stopAt = Number.POSITIVE_INFINITY;
  const pause = () => void namesComputed++;
  const evaluator = new Evaluator({
    hostOf: () => memoryHost(new Map()),
    isAbandoned: () => namesComputed >= stopAt,
    pause,
  });
  let id = 0;
  const work = async (text: string) => {
    namesComputed = 0;
    const spec = snapshot(text, ++id);
    const { kind } = await evaluator.work({ id, question: OUTCOME, spec, open: [spec.uri] });
    return `${kind} after ${namesComputed}`;
  };
  stopAt = 3;
  expect(await work("let a = 1\nlet b = 2\nlet c = a + 1\nlet d = b + 1")).toBe("abandoned after 3");
  stopAt = Number.POSITIVE_INFINITY;
  expect(await work("let a = 1\nlet b = 2\nlet c = a + 1\nlet d = b + 1")).toBe("answer after 2");
  expect(await work("// Moved down.\nlet a = 1\nlet b = 2\nlet c = a + 1\nlet d = b + 1")).toBe("answer after 0");
  expect(await work("let a = 1\nlet b = 5\nlet c = a + 1\nlet d = b + 1")).toBe("answer after 2");
});
