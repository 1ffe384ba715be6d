// Installs the workspace and builds every package.
import { pnpm } from "./pnpm.mjs";

pnpm([
  "install",
  "--frozen-lockfile",
  "--prod=false",
  // The root's `prepare` script calls this file, so lifecycle scripts would recurse.
  "--ignore-scripts",
  "--config.confirm-modules-purge=false",
  "--config.update-notifier=false",
  "--loglevel=error",
]);
pnpm(["--silent", "run", "build"]);
