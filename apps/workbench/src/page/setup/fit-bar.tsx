import type { JSX } from "preact";
import type { Fitting } from "../use-fit.js";
import { Notices } from "../widgets/notices.js";

interface Props extends Fitting {
  readonly action: string;
  /** Why it cannot start. */
  readonly obstacle?: string;
  cancel(): void;
}

function statusOf({ progress, cancelled, result, error, obstacle }: Props): string {
  if (progress) return `${progress.stage[0].toUpperCase()}${progress.stage.slice(1)}…`;
  if (obstacle || cancelled) return obstacle ?? "Cancelled.";
  return result && !error ? `Done in ${result.seconds.toFixed(1)} s.` : "";
}

/** One button both starts and cancels, so that the keyboard's focus stays where it was. */
export function FitBar(props: Props): JSX.Element {
  const { action, progress, error, obstacle, cancel } = props;
  function cancelIfRunning(event: MouseEvent): void {
    // Enter in a field clicks this button too, without a pointer and from elsewhere.
    if (!progress || (event.detail === 0 && document.activeElement !== event.currentTarget)) return;
    event.preventDefault();
    cancel();
  }
  return (
    <>
      <div class="fit-bar">
        <button
          type="submit"
          class={progress ? "button" : "button primary"}
          aria-disabled={!progress && obstacle !== undefined}
          onClick={cancelIfRunning}
        >
          {progress ? "Cancel" : action}
        </button>
        <div>
          <p role="status">{statusOf(props)}</p>
          {progress && (
            <progress
              key={typeof progress.fraction}
              aria-label="Progress"
              value={progress.fraction}
            />
          )}
        </div>
      </div>
      <Notices kind="error" texts={[error]} />
    </>
  );
}
