import type { Caveat } from "./domain-error.ts";

export interface RaisedCaveat extends Caveat {
  /** It concerns a margin. A block's headlines report those; its other results only try margins out, as `implied` does. */
  readonly ofMargin?: boolean;
}

type Sink = (caveat: RaisedCaveat) => void;

const ignore: Sink = (): void => {};

// Evaluation is synchronous, so one current sink spares every measure a parameter.
let current = ignore;

/** Tells whoever asked for the figure under way. Raise it each time the figure is given, not when its workings are cached. */
export function raiseCaveat(caveat: RaisedCaveat): void {
  current(caveat);
}

/** Whether anyone would hear a caveat. If not, the work of finding one can be spared. */
export function areCaveatsHeard(): boolean {
  return current !== ignore;
}

export function withCaveats<T>(sink: Sink, work: () => T): T {
  const outer = current;
  current = sink;
  try {
    return work();
  } finally {
    current = outer;
  }
}

/** For trial values and workings, which nobody will see. */
export function withoutCaveats<T>(work: () => T): T {
  return withCaveats(ignore, work);
}
