import type { Watched } from "../api/open-spec.ts";
import type { Progress } from "../runtime/evaluate/evaluation.ts";
import { printable } from "../runtime/report/render/terminal.ts";

const QUIET_FOR_MS = 700;
const REDRAW_EVERY_MS = 150;
const CLEAR_LINE = "\r\u001b[K";

/** On a terminal, work that lasts shows on one line, which is wiped at the end. */
export async function showingProgress<T>(work: (watched: Watched) => Promise<T>): Promise<T> {
  const { stderr } = process;
  if (!stderr.isTTY || process.env.TERM === "dumb") return work({});
  const start = Date.now();
  let drawnAt: number | undefined;
  const onProgress = ({ name, done, total }: Progress): void => {
    const now = Date.now();
    if (now - start < QUIET_FOR_MS || now - (drawnAt ?? 0) < REDRAW_EVERY_MS) return;
    drawnAt = now;
    const line = `Computing ${printable(name)} (${done + 1} of ${total}), ${Math.round((now - start) / 1000)} s`;
    stderr.write(CLEAR_LINE + line.slice(0, (stderr.columns || 80) - 1));
  };
  try {
    return await work({ onProgress });
  } finally {
    if (drawnAt !== undefined) stderr.write(CLEAR_LINE);
  }
}
