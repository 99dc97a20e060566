import { readdirSync, readFileSync } from "node:fs";
import { expect } from "vitest";
import { Evaluation } from "../runtime/evaluate/evaluation.ts";
import { memoryHost } from "../runtime/evaluate/host.ts";
import { loadSpec } from "../runtime/evaluate/load.ts";
import { runResult } from "../runtime/report/run-output.ts";

type Files = Record<string, string | Uint8Array>;

export function evaluationOf(spec: string, files: Files = {}, options = {}) {
  const host = memoryHost(new Map(Object.entries(files)));
  return Evaluation.of(loadSpec({ path: "spec.margo", name: "spec.margo", text: spec }, host), host, options);
}

/** What `margo run --format json` gives for a spec with these files beside it. */
export async function runOf(spec: string, files: Files = {}) {
  return JSON.parse(JSON.stringify(runResult(await evaluationOf(spec, files))));
}

/** The values of a spec that must have no errors. */
export async function valuesOf(spec: string, files: Files = {}) {
  const { values, diagnostics } = await runOf(spec, files);
  expect(diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
  return values;
}

export async function diagnosticsOf(spec: string, files: Files = {}) {
  return (await runOf(spec, files)).diagnostics;
}

/** Everything under examples/, as the files beside a spec. */
export function exampleFiles(): Files {
  const names = readdirSync("examples", { recursive: true, encoding: "utf8" }).filter((name) => /\.\w+$/.test(name));
  return Object.fromEntries(names.map((name) => [name.replaceAll("\\", "/"), readFileSync(`examples/${name}`)]));
}
