import type { Source, Span } from "./source.ts";

// Runs of operators, postfixes and `else if` are flat lists, so a tree is never deeper than its source is nested.

export interface Node {
  readonly span: Span;
}

export interface Identifier extends Node {
  /** In NFC. */
  readonly name: string;
}

export interface Documented extends Node {
  /** The `///` lines above, without their slashes. */
  readonly doc?: string;
}

export interface Module {
  readonly source: Source;
  readonly version?: NumberLiteral;
  readonly items: readonly Item[];
  /** Every comment, docs included, in order. */
  readonly comments: readonly Span[];
}

export type Item = ImportItem | LetItem | AssertItem;

export interface ImportItem extends Documented {
  readonly kind: "import";
  readonly names: readonly ImportedName[];
  /** Absent where the text is unfinished. */
  readonly from?: TextLiteral;
}

export interface ImportedName extends Node {
  readonly name: Identifier;
  readonly alias?: Identifier;
}

/** `let motor = …`, or `liability motor {…}`, whose value is a block. */
export interface LetItem extends Documented {
  readonly kind: "let";
  readonly written: "let" | "block";
  readonly name: Identifier;
  readonly value: Expression;
}

export interface AssertItem extends Documented {
  readonly kind: "assert";
  readonly condition: Expression;
  readonly message?: TextLiteral;
}

export type Expression =
  | NumberLiteral
  | TextLiteral
  | BooleanLiteral
  | NameExpression
  | ListExpression
  | Comprehension
  | RecordExpression
  | BlockExpression
  | Parenthesised
  | Prefix
  | Operation
  | Conditional
  | Lambda
  | Postfix
  | Invalid;

export interface NumberLiteral extends Node {
  readonly kind: "number";
  readonly value: number;
}

export interface TextLiteral extends Node {
  readonly kind: "text";
  readonly value: string;
}

export interface BooleanLiteral extends Node {
  readonly kind: "boolean";
  readonly value: boolean;
}

export interface NameExpression extends Identifier {
  readonly kind: "name";
}

export interface ListExpression extends Node {
  readonly kind: "list";
  readonly items: readonly Expression[];
}

export interface Comprehension extends Node {
  readonly kind: "comprehension";
  readonly body: Expression;
  readonly variable: Identifier;
  readonly list: Expression;
  readonly filter?: Expression;
}

export interface Field extends Documented {
  readonly name: Identifier;
  readonly value: Expression;
}

export interface RecordExpression extends Node {
  readonly kind: "record";
  readonly fields: readonly Field[];
}

export interface BlockExpression extends Node {
  readonly kind: "block";
  readonly blockKind: Identifier;
  readonly record: RecordExpression;
}

export interface Parenthesised extends Node {
  readonly kind: "parenthesised";
  readonly inner: Expression;
}

export interface Prefix extends Node {
  readonly kind: "prefix";
  readonly operator: "-" | "not";
  readonly operand: Expression;
}

export type ArithmeticOperator = "+" | "-" | "*" | "/" | "^";
export type ComparisonOperator = "==" | "!=" | "<" | "<=" | ">" | ">=";
export type Operator = ArithmeticOperator | ComparisonOperator | "and" | "or";

/** Operators of one precedence, applied left to right. `^` and comparisons have one term each. */
export interface Operation extends Node {
  readonly kind: "operation";
  readonly first: Expression;
  readonly rest: readonly Term[];
}

export interface Term {
  readonly operator: Operator;
  readonly operatorSpan: Span;
  readonly operand: Expression;
}

export interface Conditional extends Node {
  readonly kind: "if";
  readonly branches: readonly { readonly condition: Expression; readonly value: Expression }[];
  readonly otherwise: Expression;
}

export interface Lambda extends Node {
  readonly kind: "lambda";
  readonly parameters: readonly Identifier[];
  readonly body: Expression;
}

export interface Postfix extends Node {
  readonly kind: "postfix";
  readonly target: Expression;
  readonly steps: readonly Step[];
}

/** A step's span is its own text: `(…)`, `.name`, `[…]` or `with {…}`. */
export type Step = CallStep | MemberStep | IndexStep | WithStep;

export interface CallStep extends Node {
  readonly kind: "call";
  readonly arguments: readonly Argument[];
}

export interface Argument extends Node {
  readonly name?: Identifier;
  readonly value: Expression;
}

export interface MemberStep extends Node {
  readonly kind: "member";
  readonly name: Identifier;
}

export interface IndexStep extends Node {
  readonly kind: "index";
  readonly index: Expression;
}

export interface WithStep extends Node {
  readonly kind: "with";
  readonly record: RecordExpression;
}

/** Stands where an expression could not be read. The parser has reported it. */
export interface Invalid extends Node {
  readonly kind: "invalid";
}
