import type { JSX } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { BLANK } from "../analysis.js";
import type { Example, ExampleName } from "../worker/examples.js";
import { inspector } from "./session.js";
import { sourceFrom, startsAfresh, withSources } from "./sources.js";
import { Welcome } from "./welcome.js";
import { Icon } from "./widgets/icon.js";
import { Notices } from "./widgets/notices.js";
import { Workspace } from "./workspace.js";

/** Takes files dropped anywhere, and says whether some are being dragged over the page. */
function useDrops(onFiles: (files: File[]) => void): boolean {
  const [dragging, setDragging] = useState(false);
  const handler = useRef(onFiles);
  handler.current = onFiles;
  useEffect(() => {
    document.ondragover = (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      setDragging(true);
    };
    document.ondragleave = ({ relatedTarget }) => relatedTarget || setDragging(false);
    document.ondrop = (event) => {
      setDragging(false);
      if (!event.dataTransfer?.files.length) return;
      event.preventDefault();
      handler.current([...event.dataTransfer.files]);
    };
  }, []);
  return dragging;
}

export function App(): JSX.Element {
  const [analysis, setAnalysis] = useState(BLANK);
  const [example, setExample] = useState<Example>();
  const [error, setError] = useState<string>();
  const started = analysis.sources.length > 0;

  async function addFiles(files: File[]): Promise<void> {
    try {
      const added = await Promise.all(files.map(sourceFrom));
      const afresh = startsAfresh(analysis, added);
      const { sources, count } = await withSources(afresh ? BLANK : analysis, added);
      if (afresh) setExample(undefined);
      setAnalysis((latest) => ({ ...(afresh ? BLANK : latest), sources, count }));
      setError(undefined);
    } catch (failure) {
      setError(
        `Cannot read ${files.map(({ name }) => name).join(", ")}: ${(failure as Error).message}`,
      );
    }
  }
  function openExample(name: ExampleName): void {
    inspector
      .ask((api) => api.example(name))
      .then(
        (chosen) => {
          setExample(chosen);
          setAnalysis(chosen.analysis);
        },
        ({ message }) => setError(message),
      );
  }
  const dragging = useDrops(addFiles);

  return (
    <div class={dragging ? "page dragging" : "page"}>
      <header class="masthead">
        <p class="brand">
          <Icon name="logo" /> <b>partialpool</b> <span>workbench</span>
        </p>
        <p class="private">
          <Icon name="lock" /> <span>Your data never leave this computer</span>
        </p>
        {started && (
          <button type="button" class="button" onClick={() => setAnalysis(BLANK)}>
            Start over
          </button>
        )}
      </header>
      <Notices kind="error" texts={[error]} />
      {started ? (
        <Workspace
          key={example ? "example" : "own"}
          analysis={analysis}
          edit={(changes) => setAnalysis((latest) => ({ ...latest, ...changes }))}
          example={example}
          onFiles={addFiles}
        />
      ) : (
        <Welcome onExample={openExample} onFiles={addFiles} />
      )}
    </div>
  );
}
