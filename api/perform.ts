import { check, diff, explain, render, report, run, verify } from "./operations.ts";

const operations = { run, render, check, report, verify, explain, diff };

export type Operations = typeof operations;

/** A call of one operation, in a form that can be sent to a worker. */
export interface Request {
  readonly name: keyof Operations;
  readonly args: readonly unknown[];
}

export function perform({ name, args }: Request): Promise<unknown> {
  return (operations[name] as (...given: readonly unknown[]) => Promise<unknown>)(...args);
}
