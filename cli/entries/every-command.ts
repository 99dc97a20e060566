import { addCheck } from "../commands/check.ts";
import { addDiff } from "../commands/diff.ts";
import { addExplain } from "../commands/explain.ts";
import { addFmt } from "../commands/fmt.ts";
import { addInit } from "../commands/init.ts";
import { addLsp } from "../commands/lsp.ts";
import { addPlayground } from "../commands/playground.ts";
import { addReport } from "../commands/report.ts";
import { addRun } from "../commands/run.ts";
import { addVerify } from "../commands/verify.ts";
import { main } from "../main.ts";

void main([addRun, addCheck, addFmt, addReport, addVerify, addExplain, addDiff, addInit, addPlayground, addLsp]);
