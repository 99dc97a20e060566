import type { Context } from "./context.ts";

/** Warns where an amount was written as a percentage. `meant` gives what was probably intended by that text. */
export function warnOfPercentage(context: Context, subject: string, meant: (written: string) => string): void {
  const written = context.percentageAt(subject);
  if (written === undefined) return;
  const message = `\`${subject}\` is an amount, so ${written} is taken as a plain number; did you mean ${meant(written)}?`;
  context.warn({ code: "percent-for-amount", message, subject });
}
