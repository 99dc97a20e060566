import type { Command } from "commander";

export function addLsp(_margo: Command): void {}
