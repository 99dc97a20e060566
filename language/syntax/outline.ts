import * as t from "./tokens.ts";

// Before parsing, brackets are paired and the tokens cut into items, so that no mistake reaches beyond its own item.

function endsValue(token: t.Token): boolean {
  return t.is(token, t.Name) || t.is(token, t.Literal) || t.is(token, t.Close);
}

/** `let`, `import`, `assert` or `NAME NAME {`, which never stand inside a sound item. */
function isItemHead(tokens: readonly t.Token[], at: number): boolean {
  const token = tokens[at];
  const isHead =
    t.is(token, t.ItemKeyword) ||
    (t.is(tokens[at + 2], t.OpenBrace) && t.is(token, t.Name) && t.is(tokens[at + 1], t.Name));
  return isHead && (token.startsLine || endsValue(tokens[at - 1]));
}

/** The `motor book {` of `liability motor book {`. */
function isSplitName(tokens: readonly t.Token[], at: number, itemStart: number): boolean {
  return itemStart === at - 1 && !tokens[at].startsLine && t.is(tokens[itemStart], t.Name) && t.is(tokens[at], t.Name);
}

/** A line such as `rate = 3%` or `liability motor`, which is no part of the finished item above it. */
function isAttemptedItem(tokens: readonly t.Token[], at: number, itemStart: number): boolean {
  const token = tokens[at];
  if (!token.startsLine || !(t.is(token, t.Name) || t.is(token, t.Label)) || !endsValue(tokens[at - 1])) return false;
  const continuesHead = itemStart === at - 1 && t.is(tokens[at + 1], t.OpenBrace);
  const continuesImport = token.image === "from" && t.is(tokens[itemStart], t.Import);
  return !continuesHead && !continuesImport && (token.indent === 0 || t.is(tokens[at + 1], t.Equals));
}

class Brackets {
  private readonly open: t.Token[] = [];
  private awaited: Record<string, number> = { ")": 0, "]": 0, "}": 0 };

  get depth(): number {
    return this.open.length;
  }

  push(opener: t.Token): void {
    this.open.push(opener);
    this.awaited[t.closerOf[opener.image]]++;
  }

  /** Pairs it with the nearest opener of its kind, if any; those opened since stay unclosed. */
  close(closer: t.Token): t.Token | undefined {
    if (this.awaited[closer.image] === 0) return undefined;
    for (let opener = this.open.pop(); opener; opener = this.open.pop()) {
      this.awaited[t.closerOf[opener.image]]--;
      if (t.closerOf[opener.image] !== closer.image) continue;
      opener.closer = closer;
      return opener;
    }
    return undefined;
  }

  abandon(): void {
    this.open.length = 0;
    this.awaited = { ")": 0, "]": 0, "}": 0 };
  }
}

/** Sets each opening bracket's `closer`, and returns the index of each item's first token. */
export function outline(tokens: readonly t.Token[]): number[] {
  const brackets = new Brackets();
  // An indented head inside brackets starts an item only if they turn out never to close.
  const starts: { at: number; depth: number }[] = [];
  for (let at = 0; at < tokens.length; at++) {
    const token = tokens[at];
    if (at === 0) starts.push({ at, depth: 0 });
    else if (isItemHead(tokens, at) && !isSplitName(tokens, at, starts[starts.length - 1].at)) {
      if (token.startsLine && token.indent === 0) brackets.abandon();
      starts.push({ at, depth: brackets.depth });
    } else if (brackets.depth === 0 && isAttemptedItem(tokens, at, starts[starts.length - 1].at)) {
      starts.push({ at, depth: 0 });
    }

    if (t.is(token, t.Open)) brackets.push(token);
    else if (t.is(token, t.Close)) {
      const opener = brackets.close(token);
      while (opener && starts[starts.length - 1].depth > brackets.depth) starts.pop();
      if (opener?.image === "(" && t.is(tokens[at + 1], t.Arrow)) t.retype(opener, t.OpenParameters);
    }
  }
  return starts.map(({ at }) => at);
}
