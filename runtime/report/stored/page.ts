import { articleOf } from "../render/html/article.ts";
import { escaped, unescaped } from "../render/html/markup.ts";
import { STYLE } from "../render/html/style.ts";
import type { Review } from "../review.ts";
import { version } from "../version.ts";
import { MANIFEST_ID, type Manifest, REPORT_FORMAT, toBase64 } from "./manifest.ts";
import { type PageReader, readShown } from "./shown.ts";

const PAGE_STYLE = `
:root { color-scheme: light dark; }
body { margin: 0; padding: 2.5rem 1.25rem; }
@page { size: A4; margin: 18mm 16mm; @bottom-center { content: counter(page) " / " counter(pages); font: 8pt sans-serif; color: #666; } }
@media print { :root { color-scheme: light; } body { padding: 0; } }
`;

/** Margo's own markup is regular enough for a pattern, which is several times quicker. Charts make no statements. */
function walkOwnMarkup(article: string, reader: PageReader): void {
  const pieces = /<svg .*?<\/svg>|<br>|(<\/\w+>)|<(\w+)([^>]*)>|([^<]+)/gs;
  for (let piece = pieces.exec(article); piece; piece = pieces.exec(article)) {
    const [, closing, tag, written, text] = piece;
    if (text !== undefined) reader.ontext(unescaped(text));
    else if (closing !== undefined) reader.onclosetag();
    else {
      const attributes: Record<string, string> = {};
      const pairs = written?.split('"') ?? [];
      for (let at = 1; at < pairs.length; at += 2) attributes[pairs[at - 1].slice(1, -1)] = unescaped(pairs[at]);
      reader.onopentag(tag ?? "br", attributes);
      if (tag === undefined) reader.onclosetag();
    }
  }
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
    statements: readShown((reader) => walkOwnMarkup(article, reader)).statements,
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
