// The commands that are run most often have a bundle of their own, which starts sooner.

import { addCheck } from "../commands/check.ts";
import { addRun } from "../commands/run.ts";
import { main } from "../main.ts";

void main([addRun, addCheck]);
