import { bundle } from "../../../scripts/bundling.mjs";

await bundle({ main: "src/main.ts" }, "dist");
