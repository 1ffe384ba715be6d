import type { Command } from "commander";
import { number } from "../shared-flags.js";

export function addWorkbench(root: Command): void {
  root
    .command("workbench")
    .description("Serve the browser workbench, to this computer alone.")
    .option("--port <number>", "default: any that is free", number)
    .action(async ({ port }: { readonly port?: number }) =>
      (await import("../workbench/serve.js")).serveWorkbench(port),
    );
}
