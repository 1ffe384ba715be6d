import { defaultClientConditions, defineConfig } from "vite";
import { notices } from "../../scripts/bundling.mjs";

/** The browser itself then refuses any request but for the page's own script and style sheet. */
const POLICY = [
  "default-src 'none'",
  "script-src 'self' 'wasm-unsafe-eval'",
  "worker-src blob:",
  "style-src 'self' 'unsafe-inline'",
  "font-src data:",
  "img-src data:",
  "base-uri 'none'",
  "form-action 'none'",
].join("; ");

const bundled = new Set();
const noteModules = {
  name: "note-modules",
  generateBundle(_, bundle) {
    for (const id of Object.values(bundle).flatMap(({ moduleIds = [] }) => moduleIds))
      if (!id.startsWith("\0")) bundled.add(id);
  },
};

const publish = {
  name: "publish",
  apply: "build",
  transformIndexHtml: () => [
    { tag: "meta", attrs: { "http-equiv": "Content-Security-Policy", content: POLICY } },
  ],
  generateBundle() {
    const source = notices([...bundled]);
    this.emitFile({ type: "asset", fileName: "THIRD-PARTY-LICENCES.txt", source });
  },
};

// Workers, maps and fonts all go inside the script and the style sheet, so nothing is fetched later.
export default defineConfig({
  base: "./",
  plugins: [noteModules, publish],
  resolve: { conditions: ["worker", ...defaultClientConditions] },
  worker: {
    plugins: () => [noteModules],
    rolldownOptions: { output: { codeSplitting: false } },
  },
  build: {
    target: "es2022",
    assetsInlineLimit: () => true,
    modulePreload: false,
    // The workers are built inside a plugin, which therefore takes nearly all the time.
    rolldownOptions: { checks: { bundlerTimings: false } },
    chunkSizeWarningLimit: 8000,
    reportCompressedSize: false,
  },
});
