import { toBase64 } from "../../data/base64.ts";
import { articleOf } from "../render/html/article.ts";
import { escaped, unescaped } from "../render/html/markup.ts";
import { STYLE } from "../render/html/style.ts";
import type { Review } from "../review.ts";
import { version } from "../version.ts";
import { MANIFEST_ID, type Manifest, REPORT_FORMAT } from "./manifest.ts";

const PAGE_STYLE = `
:root { color-scheme: light dark; }
body { margin: 0; padding: 2.5rem 1.25rem; }
@page { size: A4; margin: 18mm 16mm; @bottom-center { content: counter(page) " / " counter(pages); font: 8pt sans-serif; color: #666; } }
@media print { :root { color-scheme: light; } body { padding: 0; } }
`;

const STATED = new RegExp(
  [
    "<svg .*?</svg>",
    '<pre data-source="([^"]*)">.*?</pre>',
    '<\\w+(?: class="\\w+")? data-(figure|hash|set)="([^"]*)">([^<]*)',
    '<(?:th|dt)(?: class="\\w+")?>([^<]*)',
    '<ul class="findings">(.*?)</ul>',
    "<[^>]*>([^<]*)",
  ].join("|"),
  "gs",
);

/** What `readShown` would find. Margo's own markup is regular enough for a pattern, which is several times quicker. */
function statementsIn(article: string): string[] {
  const statements: string[] = [];
  const state = (markup: string): void => {
    const text = unescaped(markup).replace(/\s+/g, " ").trim();
    if (text) statements.push(`"${text}`);
  };
  STATED.lastIndex = 0;
  for (let piece = STATED.exec(article); piece; piece = STATED.exec(article)) {
    const [, source, kind, key, claimed, heading, findings, words] = piece;
    if (kind === "figure") statements.push(`@${unescaped(key)} = ${claimed}`);
    else if ((source ?? key) !== undefined) statements.push(`@${unescaped(source ?? key)}`);
    else if (heading !== undefined) state(heading);
    else if (findings !== undefined) findings.split(/<[^>]*>/).forEach(state);
    else if (words && /\d/.test(words)) state(words);
  }
  return statements;
}

/** The report as one file, with all that is needed to recompute it. Nothing in it varies from run to run. */
export function reportPage(review: Review): string {
  const article = articleOf(review);
  const files = new Map(
    review.inputs.map(({ path, sha256, bytes }) => [path, { path, sha256, base64: toBase64(bytes) }]),
  );
  const manifest: Manifest = {
    format: REPORT_FORMAT,
    margo: version,
    entry: review.title,
    set: [...review.set],
    statements: statementsIn(article),
    files: [...files.values()],
  };
  return [
    "<!doctype html>",
    '<html lang="en"><head><meta charset="utf-8">',
    `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">`,
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    `<title>${escaped(review.title)}: risk margin report</title>`,
    `<style>${PAGE_STYLE}${STYLE}</style>`,
    "</head><body>",
    article,
    `<script type="application/json" id="${MANIFEST_ID}">${JSON.stringify(manifest).replaceAll("<", "\\u003c")}</script>`,
    "</body></html>\n",
  ].join("\n");
}
