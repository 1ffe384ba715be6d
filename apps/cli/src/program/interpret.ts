import type { Command } from "commander";

export function addInterpret(_root: Command): void {}
