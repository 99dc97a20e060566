import type { Finding } from "../../language/diagnostic.ts";
import { type Span, textOf } from "../../language/source.ts";
import type { Context } from "../library/context.ts";
import { Deferred, type FunctionValue, type Given, type Value } from "../library/value.ts";
import { spendBytes, spendSteps } from "../numerics/budget.ts";
import { withCaveats, withoutCaveats } from "../numerics/caveats.ts";
import { type Caveat, DomainError } from "../numerics/domain-error.ts";
import { type Account, activity, keepWorkings, memoryMark, onAccountOf } from "./activity.ts";
import { callFunction } from "./call.ts";
import { parseOnce } from "./data-files.ts";
import { Fault, faultAt } from "./fault.ts";
import { resolvePath } from "./host.ts";

const STEPS_PER_RESULT = 20;
const BYTES_PER_RESULT = 440;

const NOTHING_WRITTEN: ReadonlyMap<string, Given> = new Map();

/** One call or block in a spec: it gives the library's errors and warnings their place. */
export class Site implements Context {
  private readonly span: Span;
  private readonly written: ReadonlyMap<string, Given>;
  private readonly account: Account = activity().account;
  private readonly callDepth: number = activity().callDepth;
  private headlines?: Deferred[];
  /** By message: the figures that follow from a failed one fail for the same reason, which is reported once. */
  private faults?: Map<string, Fault>;

  constructor(span: Span, written: ReadonlyMap<string, Given> = NOTHING_WRITTEN) {
    this.span = span;
    this.written = written;
  }

  spanOf(subject: string | undefined): Span {
    const [name, inner] = subject?.split(".") ?? [];
    const given = this.written.get(name);
    const fields = given?.expression?.kind === "record" ? given.expression.fields : [];
    return fields.find((field) => field.name.name === inner)?.value.span ?? given?.span ?? this.span;
  }

  /** Gives a domain error its place; anything else passes. */
  place(error: unknown): unknown {
    if (!(error instanceof DomainError)) return error;
    this.faults ??= new Map();
    const fault = this.faults.get(error.message) ?? faultAt(this.spanOf(error.subject), error.code, error.message);
    this.faults.set(error.message, fault);
    return fault;
  }

  /** Throws an error, and records a warning. */
  report(finding: Finding, span: Span): void {
    if (finding.severity === "error") throw new Fault([{ ...finding, span }]);
    if (!this.account.quiet) this.account.cell.warn({ ...finding, span });
  }

  warn({ code, message, subject }: Caveat): void {
    this.report({ severity: "warning", code, message }, this.spanOf(subject));
  }

  /** Whatever `work` says of a figure's accuracy becomes a warning here. */
  heeding<T>(work: () => T): T {
    return withCaveats((caveat) => this.warn(caveat), work);
  }

  wasWritten(name: string): boolean {
    return this.written.has(name);
  }

  percentageAt(name: string): string | undefined {
    const expression = this.written.get(name)?.expression;
    return expression?.kind === "number" && textOf(expression.span).endsWith("%") ? textOf(expression.span) : undefined;
  }

  call(callee: FunctionValue, ...values: Value[]): Value {
    const given = values.map((value) => ({ value, span: this.span }));
    return callFunction(callee, given, this.span);
  }

  quietly<T>(work: () => T): T {
    return onAccountOf({ cell: this.account.cell, quiet: true }, () => withoutCaveats(work));
  }

  readFile<T>(written: string, variant: string, parse: (bytes: Uint8Array, name: string) => T | Promise<T>): T {
    const path = resolvePath(written, this.span.source.path);
    const content = activity().files.content(path);
    this.account.cell.files.set(path, content);
    if (content instanceof DomainError) throw content;
    const mark = memoryMark();
    const parsed = parseOnce(content, `${path}\n${variant}`, () => parse(content, path));
    keepWorkings(mark);
    return parsed;
  }

  defer(compute: () => Value, headline: boolean): Deferred {
    spendSteps(STEPS_PER_RESULT);
    spendBytes(BYTES_PER_RESULT);
    const result = new SiteResult(this, compute, headline);
    if (headline) {
      this.headlines ??= [];
      this.headlines.push(result);
    }
    return result;
  }

  /** A headline's error belongs here. Any other belongs to its reader, unless it only follows from a headline's. */
  compute(work: () => Value, headline: boolean, caveats: Caveat[]): Value {
    const state = activity();
    const { callDepth, account } = state;
    const mark = memoryMark();
    // Calls count from where the result was made, so that it does not matter who reads it first.
    state.callDepth = this.callDepth;
    try {
      return onAccountOf(this.account, () =>
        headline ? this.heeding(work) : withCaveats((caveat) => caveat.ofMargin || caveats.push(caveat), work),
      );
    } catch (error) {
      if (headline) throw this.place(error);
      if (error instanceof DomainError) for (const each of this.headlines ?? []) each.read();
      throw error;
    } finally {
      state.callDepth = callDepth;
      // Another name's value holds on to its results, however little of them the reader keeps.
      if (account.cell !== this.account.cell) keepWorkings(mark);
    }
  }

  /** Only where a spec reads the result: what a report reads depends on its format, and the warnings must not. */
  warnReader(caveats: readonly Caveat[]): void {
    if (caveats.length === 0) return;
    const { account, cellDepth } = activity();
    if (cellDepth === 0 || account.quiet) return;
    for (const { code, message, subject } of caveats) {
      account.cell.warn({ severity: "warning", code, message, span: this.spanOf(subject) });
    }
  }
}

class SiteResult extends Deferred {
  readonly headline: boolean;
  private readonly site: Site;
  private readonly work: () => Value;
  private readonly caveats: Caveat[] = [];
  private value?: Value;
  private error?: Fault | DomainError;

  constructor(site: Site, work: () => Value, headline: boolean) {
    super();
    this.site = site;
    this.work = work;
    this.headline = headline;
  }

  read(): Value {
    if (this.error) throw this.error;
    try {
      this.value ??= this.site.compute(this.work, this.headline, this.caveats);
      this.site.warnReader(this.caveats);
      return this.value;
    } catch (error) {
      if (error instanceof Fault || error instanceof DomainError) this.error = error;
      throw error;
    }
  }
}
