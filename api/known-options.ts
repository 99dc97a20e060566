import { UsageError } from "./usage-error.ts";

/** An option that was ignored would give the base figures in place of those asked for, without a word. */
export function refuseOtherOptions<Options extends object>(
  options: Options,
  known: readonly (keyof Options & string)[],
): void {
  const names: readonly string[] = known;
  const [other] = Object.entries(options).find(([name, value]) => value !== undefined && !names.includes(name)) ?? [];
  if (other !== undefined) throw new UsageError(`there is no option \`${other}\` here; use ${names.join(", ")}`);
}
