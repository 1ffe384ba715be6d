import type { JSX } from "preact";
import type { ExampleName } from "../worker/examples.js";
import { FilePicker } from "./widgets/fields.js";
import { Icon } from "./widgets/icon.js";

interface Props {
  onExample(name: ExampleName): void;
  onFiles(files: File[]): void;
}

/** Sketches of the two kinds of result. They show no data. */
const SKETCHES: Record<ExampleName, JSX.Element> = {
  schools: (
    <>
      <path class="line" d="M158 14h70M136 31h52M96 48h92M98 65h44M48 82h80" />
      <path class="dots" d="M193 14h0M162 31h0M142 48h0M120 65h0M88 82h0" />
      {[244, 172, 206, 110, 30].map((x, k) => (
        <circle key={x} class="ring" cx={x} cy={14 + 17 * k} r="3.5" />
      ))}
    </>
  ),
  exam: (
    <>
      <path class="area" d="M10 88c56 0 60-76 92-76s36 76 92 76" />
      <path class="area second" d="M74 88c62 0 68-56 100-56s38 56 96 56" />
    </>
  ),
};

const EXAMPLES: readonly { name: ExampleName; title: string; text: string }[] = [
  {
    name: "schools",
    title: "Estimate small areas",
    text: "Test scores in every Californian county, from a sample of 200 schools and a table of them all.",
  },
  {
    name: "exam",
    title: "Explore a distribution",
    text: "How the mean and the spread of exam results in London move with pupils' earlier reading.",
  },
];

export function Welcome({ onExample, onFiles }: Props): JSX.Element {
  return (
    <main class="welcome">
      <h1>See the model, not just its coefficients</h1>
      <p class="lead">
        Fit multilevel and distributional regressions, and turn a survey into estimates for small
        areas. It all runs in this tab.
      </p>
      <div class="examples">
        {EXAMPLES.map(({ name, title, text }) => (
          <button key={name} type="button" class="example" onClick={() => onExample(name)}>
            <svg class="sketch" viewBox="0 0 280 96" aria-hidden="true">
              {SKETCHES[name]}
            </svg>
            <b>{title}</b>
            <span>{text}</span>
            <span class="go">Run this example</span>
          </button>
        ))}
      </div>
      <FilePicker class="drop" onFiles={onFiles}>
        <Icon name="upload" />
        <b>Drop your files here, or choose them</b>
        <span>
          Data as CSV, Excel, SPSS, Stata or Parquet. For small areas, a population table too. Or a
          saved fit.
        </span>
      </FilePicker>
    </main>
  );
}
