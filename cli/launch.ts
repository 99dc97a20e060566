#!/usr/bin/env node
// Compiling the command would take longer than a typical run, so the build keeps V8's compiled code beside it.
// Another version of Node rejects that code, and compiles the source as usual.

import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";

const bundle = ["run", "check"].includes(process.argv[2]) ? "run-or-check" : "every-command";
const command = join(__dirname, `${bundle}.cjs`);
const compiledCode = join(__dirname, `${bundle}.cache`);

// The build makes each bundle one function expression in plain ASCII, so that it is read without further copies.
const script = new Script(readFileSync(command, "latin1"), {
  filename: command,
  cachedData: existsSync(compiledCode) ? readFileSync(compiledCode) : undefined,
});

// The build sets this for one run, to keep the code of every function that the run used.
if (process.env.MARGO_KEEP_COMPILED_CODE) {
  process.on("exit", () => writeFileSync(compiledCode, script.createCachedData()));
}

script.runInThisContext()(require, command, __dirname);
