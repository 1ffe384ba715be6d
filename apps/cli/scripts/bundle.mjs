import { cpSync } from "node:fs";
import { bundle } from "../../../scripts/bundling.mjs";

await bundle({ main: "src/main.ts", "batch-worker": "src/batch/batch-worker.ts" }, "dist");
cpSync("../workbench/dist", "dist/workbench", { recursive: true });
