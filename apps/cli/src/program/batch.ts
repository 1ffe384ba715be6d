import type { Command } from "commander";

export function addBatch(_root: Command): void {}
