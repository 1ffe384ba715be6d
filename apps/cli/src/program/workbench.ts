import type { Command } from "commander";

export function addWorkbench(_root: Command): void {}
