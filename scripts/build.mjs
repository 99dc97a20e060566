import { build } from "esbuild";

await build({
  entryPoints: { margo: "cli/main.ts", api: "api/index.ts" },
  outdir: "dist",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  loader: { ".margo": "text" },
  logLevel: "error",
  banner: { js: "import {createRequire as __cr} from 'node:module';const require=__cr(import.meta.url);" },
});
