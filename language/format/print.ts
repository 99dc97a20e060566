import { type Break, type Comment, flatWidth, type Instruction } from "./layout.ts";

const LINE_WIDTH = 100;
const INDENT = "  ";

/** Spaces and line ends wait for the text after them, so a comment can still join the line that they would end. */
class Page {
  readonly lines: string[] = [];
  size = 0;
  private line = "";
  private lineIndent = 0;
  private spaceDue = false;
  /** The indent of the line that the next text must start. */
  private indentDue: number | undefined = 0;
  private plannedIndent = 0;
  private blankAllowed = false;
  private blankDue = false;
  private endsInComment = false;

  get indent(): number {
    return this.indentDue ?? this.lineIndent;
  }

  get room(): number {
    const used = this.indentDue === undefined ? this.line.length + Number(this.spaceDue) : this.indent * INDENT.length;
    return LINE_WIDTH - used;
  }

  space(): void {
    this.spaceDue = true;
  }

  blank(): void {
    this.blankDue = this.blankAllowed;
  }

  breakTo(indent: number, blankAllowed: boolean): void {
    this.indentDue = this.plannedIndent = indent;
    this.blankAllowed = blankAllowed;
    this.blankDue = false;
  }

  write(text: string): void {
    if (this.indentDue !== undefined) {
      this.endLine();
      if (this.blankDue && this.lines.length > 0) this.lines.push("");
      this.lineIndent = this.indentDue;
      this.line = INDENT.repeat(this.lineIndent);
    } else if (this.spaceDue) this.line += " ";
    this.line += text;
    this.indentDue = undefined;
    this.spaceDue = this.blankDue = this.blankAllowed = this.endsInComment = false;
  }

  comment({ text, ownLine }: Comment): void {
    // Where the layout has no break, what follows the comment is indented as a continuation.
    const indent = this.indentDue ?? this.plannedIndent + 1;
    if (ownLine || this.endsInComment) {
      this.indentDue = indent;
      this.write(text);
      this.blankAllowed = true;
    } else this.line += ` ${text}`;
    this.indentDue = indent;
    this.endsInComment = true;
  }

  endLine(): void {
    if (this.line !== "") this.lines.push(this.line);
    this.size += this.line.length;
    this.line = "";
  }
}

/** Whether everything from here to the next chance of a new line fits in `room`. */
function restFits(layout: readonly Instruction[], from: number, room: number): boolean {
  let left = room;
  for (let at = from; at < layout.length && left >= 0; at++) {
    const next = layout[at];
    if (typeof next === "string") left -= next.length;
    else if (next.kind === "break" || next.kind === "comment") break;
    else left -= next.kind === "comma" ? Number(next.whenBroken) : flatWidth(next);
  }
  return left >= 0;
}

function startsLine({ fills }: Break, layout: readonly Instruction[], at: number, room: number): boolean {
  if (!fills) return true;
  for (let next = layout[++at]; typeof next !== "string"; next = layout[++at]) {
    if (next.kind === "comment" || next.kind === "blank") return true;
  }
  return !restFits(layout, at, room - 1);
}

/** The lines of a layout. It stops early once they hold more than `mostCharacters`. */
export function print(layout: readonly Instruction[], mostCharacters: number): string[] {
  const page = new Page();
  const groups = [{ indent: 0, broken: true }];
  for (let at = 0; at < layout.length && page.size <= mostCharacters; at++) {
    const next = layout[at];
    const { indent, broken } = groups[groups.length - 1];
    if (typeof next === "string") page.write(next);
    else if (next.kind === "group") {
      groups.push({ indent: page.indent, broken: broken && !restFits(layout, next.end, page.room - next.width) });
    } else if (next.kind === "break") {
      if (broken && startsLine(next, layout, at, page.room)) page.breakTo(indent + next.indent, !!next.separates);
      else if (next.flat) page.space();
    } else if (next.kind === "comma") {
      if (next.whenBroken === broken) page.write(",");
    } else if (next.kind === "comment") page.comment(next);
    else if (next.kind === "end") groups.pop();
    else page[next.kind]();
  }
  page.endLine();
  return page.lines;
}
