import type { ColumnDescription } from "@partialpool/tables";
import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { choicesOf, isMrp, type Role, sourceOf } from "../analysis.js";
import type { Example } from "../worker/examples.js";
import type { Check } from "../worker/inspect.js";
import { RESULT_SCREENS, Results } from "./results/results.js";
import { inspector } from "./session.js";
import { ColumnsScreen } from "./setup/columns-screen.js";
import { type Editing, FilesCard } from "./setup/files-card.js";
import { FitBar } from "./setup/fit-bar.js";
import { Groupings } from "./setup/groupings.js";
import { LevelsScreen } from "./setup/levels-screen.js";
import { Formulas, Method, MoreSettings } from "./setup/model-fields.js";
import { useAnswer } from "./use-answer.js";
import { useFit } from "./use-fit.js";
import { Tabs } from "./widgets/tabs.js";

interface Props extends Editing {
  /** If it began as one. */
  readonly example?: Example;
  onFiles(files: File[]): void;
}

const TYPING_MILLISECONDS = 300;

function obstacleIn({ problem, levels }: Check = {}): string | undefined {
  if (problem) return "Mend the model first.";
  return levels?.errors.length ? "The level check found a problem." : undefined;
}

export function Workspace({ analysis, edit, example, onFiles }: Props): JSX.Element {
  const { sources, reading } = analysis;
  const saved = sourceOf(analysis, "fit");
  const mrp = isMrp(analysis);
  const { value: summaries } = useAnswer(
    () => inspector.ask((api) => api.inspect(sources, reading)),
    [sources, reading],
  );
  const checked = useAnswer(
    () => (saved ? undefined : inspector.ask((api) => api.check(analysis))),
    [analysis],
    TYPING_MILLISECONDS,
  );
  const columnsOf = (role: Role): readonly ColumnDescription[] =>
    summaries?.get(sourceOf(analysis, role)?.id ?? "")?.columns ?? [];

  const fitting = useFit();
  const { result } = fitting;
  const [wanted, setScreen] = useState(example && mrp ? "Level check" : "Columns");
  const screens = [
    "Columns",
    ...(mrp ? ["Level check"] : []),
    ...(result ? RESULT_SCREENS.slice(result.overview.mrp ? 0 : 1) : []),
  ];
  const screen = screens.includes(wanted) ? wanted : screens[0];
  const main = useRef<HTMLElement>(null);
  const show = (name: string): void => {
    setScreen(name);
    // On a phone the screens lie under the settings.
    if (Number(main.current?.getBoundingClientRect().top) > innerHeight / 3)
      requestAnimationFrame(() => main.current?.scrollIntoView());
  };
  async function run(): Promise<void> {
    const done = await fitting.start(analysis);
    if (done) show(done.overview.mrp ? "Estimates" : "Scenarios");
  }
  useEffect(() => {
    if (saved) run();
  }, [saved?.id, saved && sourceOf(analysis, "data")?.id]);
  useEffect(() => {
    if (example) run();
  }, [example]);

  const unreadable = sources.some(({ id, role }) => role !== "unused" && summaries?.get(id)?.error);
  const unwritten = !saved && choicesOf(analysis).formula.length === 0;
  const found = checked.stale ? undefined : obstacleIn(checked.value);
  const obstacle = unreadable
    ? "A file cannot be read."
    : unwritten
      ? "Write a formula first."
      : found;
  function submit(event: Event): void {
    event.preventDefault();
    if (!obstacle) run();
    else if (unreadable) show("Columns");
    else if (checked.value?.levels) show("Level check");
  }

  const editing = { analysis, edit };
  return (
    <div class="workspace">
      <aside class="stack" aria-label="Settings">
        <FilesCard {...editing} summaries={summaries} credit={example?.credit} onFiles={onFiles} />
        <form class="card" aria-labelledby="settings-title" noValidate onSubmit={submit}>
          <header>
            <h2 id="settings-title">Model</h2>
          </header>
          {saved ? (
            <p class="hint">
              It comes from {saved.file.name}. If that lacks its rows, add the data that were
              fitted, for sliders over their range.
            </p>
          ) : (
            <>
              <Formulas
                {...editing}
                problem={unreadable ? undefined : checked.value?.problem}
                stale={checked.stale}
              />
              <Method {...editing} />
              {mrp && (
                <Groupings
                  {...editing}
                  cells={columnsOf("population")}
                  areas={columnsOf("areas")}
                />
              )}
              <MoreSettings {...editing} />
            </>
          )}
          <FitBar
            {...fitting}
            action={saved ? "Open the fit" : "Fit the model"}
            obstacle={obstacle}
          />
        </form>
      </aside>
      <main ref={main}>
        <h1 class="unseen">{screen}</h1>
        <Tabs names={screens} current={screen} onChange={setScreen} />
        <div id="screen" class="stack" role="tabpanel" aria-label={screen}>
          {screen === "Columns" && <ColumnsScreen {...editing} summaries={summaries} />}
          {screen === "Level check" && <LevelsScreen {...editing} levels={checked.value?.levels} />}
          {result && (
            // Scenarios make sense only while the covariates and the responses stay the same.
            <Results
              key={JSON.stringify([
                result.overview.covariates,
                result.overview.responses,
                result.overview.hasRows,
              ])}
              {...{ result, analysis, screen, example }}
              checked={checked.value?.levels?.warnings ?? []}
            />
          )}
        </div>
      </main>
    </div>
  );
}
