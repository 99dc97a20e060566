import { availableParallelism, cpus } from "node:os";
import type { Finding } from "./measure.ts";
import { wholeRun } from "./rows/whole-run.ts";

const groups: Readonly<Record<string, () => Finding[] | Promise<Finding[]>>> = {
  run: wholeRun,
};

const chosen = process.argv.slice(2);
const unknown = chosen.find((name) => !Object.hasOwn(groups, name));
if (unknown) {
  console.error(`There is no group "${unknown}". There are: ${Object.keys(groups).join(", ")}.`);
  process.exit(2);
}

console.log(`Node ${process.version}, ${availableParallelism()} cores of ${cpus()[0]?.model}\n`);
console.log("| work | measured | target | met |\n| --- | --- | --- | --- |");
for (const name of chosen.length > 0 ? chosen : Object.keys(groups)) {
  for (const { work, measured, target, met } of await groups[name]()) {
    console.log(`| ${work} | ${measured} | ${target} | ${met === undefined ? "skipped" : met ? "yes" : "**no**"} |`);
  }
}
