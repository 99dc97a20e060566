import type { Command } from "commander";
import { init } from "../../api/init.ts";

async function start(folder: string): Promise<void> {
  const written = await init(folder);
  const spec = /^[\w./\\:-]+$/.test(written[0]) ? written[0] : `"${written[0]}"`;
  process.stdout.write(`Wrote ${written.join(" and ")}. Next:\n\n  margo run ${spec}\n`);
}

export function addInit(margo: Command): void {
  margo
    .command("init")
    .description("write a starter spec")
    .argument("[dir]", "the folder to write it in", ".")
    .action(start);
}
