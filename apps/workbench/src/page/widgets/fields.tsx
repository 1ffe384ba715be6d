// Form controls, each with its label.
import type { ComponentChildren, JSX } from "preact";
import { useId, useState } from "preact/hooks";

export type Choice = string | readonly [value: string, text: string];

interface Control<Value> {
  readonly label: string;
  readonly value: Value;
  onChange(value: Value): void;
}

export function Field(props: {
  readonly label: string;
  /** For a control whose meaning the eye takes from its place. */
  readonly hidden?: boolean;
  readonly children: (id: string) => ComponentChildren;
}): JSX.Element {
  const id = useId();
  return (
    <div class="field">
      <label for={id} class={props.hidden ? "unseen" : undefined}>
        {props.label}
      </label>
      {props.children(id)}
    </div>
  );
}

export function Select(
  props: Control<string> & { readonly choices: readonly Choice[]; readonly hidden?: boolean },
): JSX.Element {
  const { value, choices, onChange } = props;
  return (
    <Field {...props}>
      {(id) => (
        <select id={id} value={value} onChange={(event) => onChange(event.currentTarget.value)}>
          {choices.map((choice) => {
            const [own, text] = typeof choice === "string" ? [choice, choice] : choice;
            return (
              <option key={own} value={own}>
                {text}
              </option>
            );
          })}
        </select>
      )}
    </Field>
  );
}

/** It reports when the user leaves it or presses Enter, and not at each key. */
export function TextField(
  props: Control<string> & { readonly placeholder?: string; readonly numeric?: boolean },
): JSX.Element {
  const { value, placeholder, numeric, onChange } = props;
  const [draft, setDraft] = useState<string>();
  return (
    <Field {...props}>
      {(id) => (
        <input
          id={id}
          {...(numeric ? { type: "number" } : { type: "text" })}
          value={draft ?? value}
          placeholder={placeholder}
          spellcheck={false}
          autocapitalize="off"
          autocomplete="off"
          onInput={(event) => setDraft(event.currentTarget.value)}
          onChange={(event) => {
            setDraft(undefined);
            onChange(event.currentTarget.value);
          }}
        />
      )}
    </Field>
  );
}

/** A list that is typed with semicolons between its items. */
export function ListField(
  props: Control<readonly string[]> & { readonly placeholder?: string },
): JSX.Element {
  const items = (text: string): string[] =>
    text
      .split(";")
      .map((item) => item.trim())
      .filter(Boolean);
  return (
    <TextField
      {...props}
      value={props.value.join("; ")}
      onChange={(text) => props.onChange(items(text))}
    />
  );
}

export function Checkbox({ label, value, onChange }: Control<boolean>): JSX.Element {
  return (
    <label class="checkbox">
      <input
        type="checkbox"
        checked={value}
        onChange={(event) => onChange(event.currentTarget.checked)}
      />
      <span>{label}</span>
    </label>
  );
}

/** Radio buttons that look like one switch. */
export function Segments({
  label,
  value,
  choices,
  onChange,
}: Control<string> & { readonly choices: readonly string[] }): JSX.Element {
  const name = useId();
  return (
    <div class="segments" role="radiogroup" aria-label={label}>
      {choices.map((choice) => (
        <label key={choice}>
          <input
            type="radio"
            name={name}
            checked={choice === value}
            onChange={() => onChange(choice)}
          />
          <span>{choice}</span>
        </label>
      ))}
    </div>
  );
}

export function FilePicker(props: {
  readonly class: string;
  readonly children: ComponentChildren;
  onFiles(files: File[]): void;
}): JSX.Element {
  return (
    <label class={`picker ${props.class}`}>
      <input
        type="file"
        multiple
        class="unseen"
        onChange={({ currentTarget }) => {
          props.onFiles([...(currentTarget.files ?? [])]);
          // Else the same file, mended, could not be chosen again.
          currentTarget.value = "";
        }}
      />
      {props.children}
    </label>
  );
}
