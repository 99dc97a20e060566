import type { Command } from "commander";

export function addPlayground(_margo: Command): void {}
