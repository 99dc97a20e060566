export type DomainCode =
  | "invalid-value"
  | "does-not-exist"
  | "not-finite"
  | "no-root"
  | "not-accurate"
  | "missing-field"
  | "bad-data"
  | "cannot-read"
  | "limit";

/** The one error that a user's input may cause. Any other exception is a bug. */
export class DomainError extends Error {
  readonly code: DomainCode;
  /** The argument or field at fault, by its name in a spec. */
  readonly subject?: string;

  /** `message` is one plain sentence: no capital, no full stop, names in backticks. */
  constructor(code: DomainCode, message: string, subject?: string) {
    // Its stack is never shown, and taking one costs more than most results that turn out not to exist.
    const { stackTraceLimit } = Error;
    Error.stackTraceLimit = 0;
    super(message);
    Error.stackTraceLimit = stackTraceLimit;
    this.code = code;
    this.subject = subject;
  }
}

/** Something that a user should know of a figure that was nevertheless computed. */
export interface Caveat {
  readonly code: string;
  readonly message: string;
  readonly subject?: string;
}
