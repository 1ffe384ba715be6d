// The seven-term model of the 2018 CCES in the workbench, from the click to the map on the screen,
// beside the whole command in Node. Both start their threads and read the files within that time.
import { startWorkbench } from "@partialpool/workbench/browser";
import { runCommand } from "../command.js";
import type { Comparison, SuiteOptions } from "../suite.js";
import { dataFile } from "../survey-data.js";
import { TERMS } from "./mrp.js";

const REPEATS = 5;
const FORMULA = `abortion ~ ${TERMS}`;

type Workbench = Awaited<ReturnType<typeof startWorkbench>>;

/** Runs in the page until it has a map, or else for `rest` milliseconds. */
function watch(rest: number): Promise<{ seconds: number; pause: number }> {
  const start = performance.now();
  let [last, pause] = [start, 0];
  if (rest === 0) document.querySelector("form")?.requestSubmit();
  return new Promise((resolve) => {
    const timer = setInterval(() => {
      const now = performance.now();
      [last, pause] = [now, Math.max(pause, now - last)];
      if (rest > 0 ? now - start < rest : !document.querySelector('[aria-label^="Map of"]')) return;
      clearInterval(timer);
      resolve({ seconds: (now - start) / 1000, pause });
    }, 10);
  });
}

async function inBrowser(
  { browser, url }: Workbench,
  files: readonly string[],
): Promise<Record<"seconds" | "pause" | "pauseAtRest", number>> {
  const page = await browser.newPage();
  await page.goto(url);
  await page.locator("input[type=file]").setInputFiles(files);
  await page.getByLabel("Formula", { exact: true }).fill(FORMULA);
  await page.getByLabel("state", { exact: true }).check();
  await page.getByRole("tab", { name: "Level check" }).click();
  await page.getByText("The tables match.").waitFor();
  const { pause: pauseAtRest } = await page.evaluate(watch, 3000);
  const timed = await page.evaluate(watch, 0);
  await page.close();
  return { ...timed, pauseAtRest };
}

const median = (values: readonly number[]): number =>
  values.toSorted((a, b) => a - b)[values.length >> 1];

export async function run(options: SuiteOptions): Promise<Comparison[]> {
  const workbench = await startWorkbench();
  const comparisons: Comparison[] = [];
  try {
    for (const survey of ["cces18-5k", "cces18"]) {
      const files = [survey, "cces18-poststrat", "cces18-states"].map((name) =>
        dataFile(options, name),
      );
      const job = ["mrp", files[0], "--population", files[1], "--areas", files[2]];
      const runs = [];
      for (let k = 0; k < REPEATS; k++) {
        const node = runCommand([...job, "--by", "state", "--formula", FORMULA]).seconds;
        runs.push({ node, ...(await inBrowser(workbench, files)) });
      }
      comparisons.push(
        {
          task: `Workbench, ${survey}: time`,
          unit: "s",
          ours: median(runs.map(({ seconds }) => seconds)),
          peer: "the command in Node",
          theirs: median(runs.map(({ node }) => node)),
          better: "lower",
        },
        {
          task: `Workbench, ${survey}: longest wait of a 10 ms timer`,
          unit: "ms",
          ours: median(runs.map(({ pause }) => pause)),
          peer: "the page at rest",
          theirs: median(runs.map(({ pauseAtRest }) => pauseAtRest)),
          better: "lower",
        },
      );
    }
  } finally {
    await workbench.close();
  }
  return comparisons;
}
