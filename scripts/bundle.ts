import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { type BuildOptions, build } from "esbuild";

export const forNode: BuildOptions = { platform: "node", format: "cjs", mainFields: ["module", "main"] };

/** Bundles with the project's settings, and returns the folders of the packages that went in. */
export async function bundle(options: BuildOptions): Promise<string[]> {
  const { metafile } = await build({
    bundle: true,
    target: "es2023",
    legalComments: "none",
    logLevel: "warning",
    ...options,
    loader: { ".margo": "text", ...options.loader },
    metafile: true,
  });
  return Object.keys(metafile.inputs).flatMap((input) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? []);
}

function licenceOf(folder: string): string {
  const file = readdirSync(folder).find((name) => /^(licen[cs]e|copying)/i.test(name));
  if (file) return readFileSync(join(folder, file), "utf8").trim();
  return `Licence: ${JSON.parse(readFileSync(join(folder, "package.json"), "utf8")).license}`;
}

/** Bundled packages keep their notices. Those with the same text share one. */
export function writeNotices(file: string, packages: readonly string[]): void {
  const byText = new Map<string, string[]>();
  for (const folder of [...new Set(packages)].filter((each) => existsSync(each)).sort()) {
    const text = licenceOf(folder);
    byText.set(text, [...(byText.get(text) ?? []), folder.replace(/^.*node_modules\//, "")]);
  }
  writeFileSync(
    file,
    [...byText].map(([text, names]) => `${names.join("\n")}\n\n${text}\n`).join(`\n${"=".repeat(80)}\n\n`),
  );
}
