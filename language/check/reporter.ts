import type { Diagnostic } from "../diagnostic.ts";
import { type Advice, didYouMean } from "../faults.ts";
import type { Source, Span } from "../source.ts";
import { nearest } from "../spelling.ts";
import { listedNames } from "../wording.ts";

/** Spellings compared in one program. Past it errors go without suggestions, which keeps the time linear. */
const spellingBudget = 300_000;

export interface Names {
  readonly size: number;
  keys(): Iterable<string>;
}

/** Gathers a program's diagnostics, leaving out those that only follow from a syntax error. */
export class Reporter {
  readonly diagnostics: Diagnostic[] = [];
  /** Errors met so far, the unreported ones too. */
  faults = 0;
  private spellingsLeft = spellingBudget;
  /** By source, the stretches that hold syntax errors: sorted, and none within another. */
  private readonly damage = new Map<Source, Span[]>();
  private readonly blamed = new Set<object>();

  addSyntaxErrors(source: Source, errors: readonly Diagnostic[]): void {
    const stretches: Span[] = [];
    for (const error of errors) {
      this.diagnostics.push(error);
      if (error.span.end > (stretches.at(-1)?.end ?? -1)) stretches.push(error.span);
    }
    if (stretches.length > 0) this.damage.set(source, stretches);
  }

  /** Whether a syntax error lies in the span, or touches it if either is empty. */
  isDamaged({ source, start, end }: Span): boolean {
    const stretches = this.damage.get(source);
    if (!stretches) return false;
    let low = 0;
    let high = stretches.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      const stretch = stretches[middle];
      const isEmpty = start === end || stretch.start === stretch.end;
      if (stretch.end > start || (isEmpty && stretch.end === start)) high = middle;
      else low = middle + 1;
    }
    const found = stretches.at(low);
    if (!found) return false;
    return found.start < end || (found.start === end && (start === end || found.start === found.end));
  }

  report(diagnostic: Diagnostic): void {
    if (diagnostic.severity === "error") this.faults++;
    if (!this.isDamaged(diagnostic.span)) this.diagnostics.push(diagnostic);
  }

  /** Reports only the first error that has this cause. */
  reportOnce(cause: object, diagnostic: Diagnostic): void {
    if (this.blamed.has(cause)) this.faults++;
    else this.report(diagnostic);
    this.blamed.add(cause);
  }

  /** Whether a search through this many names is still affordable. */
  afford(count: number): boolean {
    if (count > this.spellingsLeft) return false;
    this.spellingsLeft -= count;
    return true;
  }

  nearest(name: string, ...among: readonly Names[]): string | undefined {
    if (!this.afford(among.reduce((count, { size }) => count + size, 0))) return undefined;
    return nearest(
      name,
      among.flatMap((names) => [...names.keys()]),
    );
  }

  /** The nearest spelling with its fix, or else the names that there are, after `lead`. */
  adviseOn({ name, span }: { name: string; span: Span }, names: Names, lead: string): Advice {
    const near = this.nearest(name, names);
    if (near !== undefined) return didYouMean(span, near);
    return names.size === 0 ? {} : { hint: `${lead} ${listedNames(names.keys(), names.size)}` };
  }
}
