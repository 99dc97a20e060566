import { writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, test } from "vitest";
import { Random } from "./random.ts";

// Without FUZZ_SECONDS each campaign runs a fixed number of cases. With it, the campaigns share that time.
const seconds = Number(process.env.FUZZ_SECONDS ?? 0);
const seed = process.env.FUZZ_SEED ?? (seconds > 0 ? String(Date.now()) : "1");

/** A case gets a small part of the budget, so one that takes this long does work that nothing counts. */
const HANG_SECONDS = 5;
/** A true hang never reports, so a long run leaves its current case here. */
const CURRENT_CASE = join(tmpdir(), "margo-fuzz-case.txt");

/** Notes something that a case reached, such as a diagnostic's code, under a heading. */
export type Reached = (heading: string, what: string) => void;

interface Campaign<Input> {
  readonly quickCases: number;
  /** Of a long run's time. */
  readonly share: number;
  generate(random: Random, index: number): Input;
  examine(input: Input, reached: Reached): void | Promise<void>;
  show?(input: Input): string;
  conclude?(tally: ReadonlyMap<string, ReadonlyMap<string, number>>): void;
}

function summary(name: string, cases: number, tally: Map<string, Map<string, number>>) {
  const lines = [...tally].map(([heading, counts]) => {
    const total = [...counts.values()].reduce((a, b) => a + b);
    return `  ${heading}: ${counts.size} different, ${total} in all\n`;
  });
  return `${name}: ${cases} cases with FUZZ_SEED=${seed}\n${lines.join("")}`;
}

/** A test that goes on after a failure, and shows the shortest input for each kind. */
export function fuzz<Input>(name: string, campaign: Campaign<Input>) {
  const { quickCases, share, generate, examine, show = String, conclude } = campaign;
  test(name, { timeout: 1000 * (120 + seconds) }, async () => {
    const tally = new Map<string, Map<string, number>>();
    const reached: Reached = (heading, what) => {
      const counts = tally.get(heading) ?? new Map();
      tally.set(heading, counts.set(what, (counts.get(what) ?? 0) + 1));
    };
    const failures = new Map<string, string>();
    const fail = (message: string, input: Input) => {
      const kind = message.replace(/-?\d[\d.,e+-]*/g, "#").slice(0, 120);
      const account = `${message}\n${show(input)}`;
      if (account.length < (failures.get(kind)?.length ?? Number.POSITIVE_INFINITY)) failures.set(kind, account);
    };
    const end = Date.now() + 1000 * seconds * share;
    let cases = 0;
    for (; cases < quickCases || Date.now() < end; cases++) {
      const input = generate(new Random(`${seed} ${name} ${cases}`), cases);
      if (seconds > 0) writeFileSync(CURRENT_CASE, show(input));
      const before = process.cpuUsage();
      try {
        await examine(input, reached);
      } catch (error) {
        fail(error instanceof Error ? (error.stack ?? "").split("\n", 3).join("\n") : JSON.stringify(error), input);
      }
      const spent = process.cpuUsage(before).user / 1e6;
      if (seconds > 0 && spent > HANG_SECONDS) failures.set(`hang ${cases}`, `this took ${spent} s\n${show(input)}`);
    }
    if (seconds > 0) process.stdout.write(summary(name, cases, tally));
    expect(failures.size, `with FUZZ_SEED=${seed}\n\n${[...failures.values()].join("\n\n")}\n\n`).toBe(0);
    conclude?.(tally);
  });
}
