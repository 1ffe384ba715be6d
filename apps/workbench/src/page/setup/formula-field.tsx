import type { JSX } from "preact";
import type { Problem } from "../../worker/problems.js";
import { Field } from "../widgets/fields.js";
import { IconButton } from "../widgets/icon.js";

interface Props {
  readonly label: string;
  readonly placeholder: string;
  readonly text: string;
  readonly problem?: Problem;
  /** Whether the text has changed since the problem was found. */
  readonly stale: boolean;
  onChange(text: string): void;
  onRemove?(): void;
}

/** An unseen copy of the text lies under the field, to give it its height and to mark a mistake. */
export function FormulaField(props: Props): JSX.Element {
  const { label, placeholder, text, problem, stale, onChange, onRemove } = props;
  const { from = 0, to = 0 } = (!stale && problem?.place) || {};
  function submit(event: KeyboardEvent): void {
    if (event.key !== "Enter" || event.shiftKey || event.isComposing) return;
    event.preventDefault();
    (event.currentTarget as HTMLTextAreaElement).form?.requestSubmit();
  }
  return (
    <Field label={label} hidden={onRemove !== undefined}>
      {(id) => (
        <>
          <div class={onRemove ? "formula removable" : "formula"}>
            <div class="copy" aria-hidden="true">
              {text.slice(0, from)}
              {to > from && <mark>{text.slice(from, to)}</mark>}
              {`${text.slice(to) || (text ? "" : placeholder)} `}
            </div>
            <textarea
              id={id}
              rows={1}
              value={text}
              placeholder={placeholder}
              spellcheck={false}
              autocapitalize="off"
              aria-invalid={problem !== undefined}
              aria-describedby={problem && `${id}-problem`}
              onInput={(event) => onChange(event.currentTarget.value)}
              onKeyDown={submit}
            />
            {onRemove && (
              <IconButton icon="close" label={`Remove ${label.toLowerCase()}`} onClick={onRemove} />
            )}
          </div>
          {problem && (
            <p id={`${id}-problem`} class="problem" role="alert">
              {problem.message}
            </p>
          )}
        </>
      )}
    </Field>
  );
}
