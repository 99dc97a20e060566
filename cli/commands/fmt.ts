import type { Command } from "commander";

export function addFmt(_margo: Command): void {}
