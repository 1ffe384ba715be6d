// Loaded into a measured process with --import: reports what the whole process used, threads and all.
import { writeSync } from "node:fs";

process.on("exit", () => writeSync(3, JSON.stringify(process.resourceUsage())));
