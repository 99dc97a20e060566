import { readdirSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import type { Finding } from "./measure.ts";

/** Each file in rows/ is one. */
interface Group {
  findings(): Finding[] | Promise<Finding[]>;
}

const groups = readdirSync("bench/rows").flatMap((file) => /^(.*)\.ts$/.exec(file)?.[1] ?? []);
const chosen = process.argv.slice(2);
const unknown = chosen.find((name) => !groups.includes(name));
if (unknown) {
  console.error(`There is no group "${unknown}". There are: ${groups.join(", ")}.`);
  process.exit(2);
}

console.log(`Node ${process.version}, ${availableParallelism()} cores of ${cpus()[0]?.model}\n`);
console.log("| work | measured | target | met |\n| --- | --- | --- | --- |");
for (const name of chosen.length > 0 ? chosen : groups) {
  const group: Group = await import(`./rows/${name}.ts`);
  for (const { work, measured, target, met } of await group.findings()) {
    console.log(`| ${work} | ${measured} | ${target} | ${met === undefined ? "skipped" : met ? "yes" : "**no**"} |`);
  }
}
