import type { JSX } from "preact";

interface Props<Name extends string> {
  readonly names: readonly Name[];
  readonly current: Name;
  onChange(name: Name): void;
}

/** One stop for the Tab key, within which the arrows move, as in the ARIA Authoring Practices. */
export function Tabs<Name extends string>({ names, current, onChange }: Props<Name>): JSX.Element {
  function move(event: KeyboardEvent): void {
    const here = names.indexOf(current);
    const next = { ArrowRight: here + 1, ArrowLeft: here - 1, Home: 0, End: -1 }[event.key];
    if (next === undefined) return;
    event.preventDefault();
    const index = (next + names.length) % names.length;
    onChange(names[index]);
    ((event.currentTarget as HTMLElement).children[index] as HTMLElement).focus();
  }
  return (
    <div class="tabs" role="tablist" aria-label="Screens" onKeyDown={move}>
      {names.map((name) => (
        <button
          key={name}
          type="button"
          role="tab"
          aria-selected={name === current}
          aria-controls="screen"
          tabIndex={name === current ? 0 : -1}
          onClick={() => onChange(name)}
        >
          {name}
        </button>
      ))}
    </div>
  );
}
