import { Parser } from "htmlparser2";
import { MANIFEST_ID } from "./manifest.ts";

const CLAIMS = ["figure", "source", "hash", "set"] as const;

/** The text of an element that says, in a `data-` attribute, what it shows. */
export interface Claim {
  readonly kind: (typeof CLAIMS)[number];
  readonly key: string;
  text: string;
}

/** What a report's page shows, whatever its layout. */
export interface Shown {
  readonly claims: readonly Claim[];
  /**
   * In order: each figure with its address after an `@`, and each text that gives figures their meaning after a `"`.
   * Those are the tables' headings, the findings, and any words with a digit in them. Charts are left out.
   */
  readonly statements: readonly string[];
  /** Every other piece of text as well. */
  readonly words: readonly string[];
  readonly errors: number;
  readonly hasScript: boolean;
  readonly manifest?: string;
}

interface Open {
  readonly claim?: Claim;
  readonly isChart: boolean;
  readonly isUnseen: boolean;
  readonly isStatement: boolean;
  readonly isManifest: boolean;
}

/** A page may have been edited in any way, so it is read as a browser would read it. */
export function readShown(html: string): Shown {
  const claims: Claim[] = [];
  const statements: (string | Claim)[] = [];
  const words: string[] = [];
  const shown = { claims, words, errors: 0, hasScript: false, manifest: undefined as string | undefined };
  const path: Open[] = [{ isChart: false, isUnseen: false, isStatement: false, isManifest: false }];
  let pending = "";
  const flush = (): void => {
    if (pending === "") return;
    const { claim, isChart, isUnseen, isStatement, isManifest } = path[path.length - 1];
    if (isManifest) shown.manifest = pending;
    else if (claim) claim.text += pending;
    const text = isUnseen ? "" : pending.replace(/\s+/g, " ").trim();
    if (text) words.push(text);
    if (text && !claim && !isChart && (isStatement || /\d/.test(text))) statements.push(`"${text}`);
    pending = "";
  };
  const open = (tag: string, attributes: Record<string, string>): void => {
    flush();
    const outer = path[path.length - 1];
    const names = Object.keys(attributes);
    const kind = names.length > 0 ? CLAIMS.find((each) => names.includes(`data-${each}`)) : undefined;
    const claim = kind && { kind, key: attributes[`data-${kind}`], text: "" };
    const isManifest = tag === "script" && attributes.id === MANIFEST_ID && attributes.type === "application/json";
    if (claim) claims.push(claim);
    if (claim && !outer.isChart) statements.push(claim);
    if (tag === "li" && attributes.class === "error") shown.errors++;
    if ((tag === "script" && !isManifest) || names.some((name) => name.startsWith("on"))) shown.hasScript = true;
    path.push({
      claim: claim ?? outer.claim,
      isChart: outer.isChart || tag === "svg",
      isUnseen: outer.isUnseen || ["script", "style", "title"].includes(tag),
      isStatement: outer.isStatement || tag === "th" || tag === "dt" || attributes.class === "findings",
      isManifest,
    });
  };
  const close = (): void => {
    flush();
    if (path.length > 1) path.pop();
  };
  const ontext = (text: string): void => {
    pending += text;
  };
  new Parser({ onopentag: open, onclosetag: close, ontext }).end(html);
  flush();
  const stated = ({ kind, key, text }: Claim): string => (kind === "figure" ? `@${key} = ${text.trim()}` : `@${key}`);
  return { ...shown, statements: statements.map((each) => (typeof each === "string" ? each : stated(each))) };
}
