import type { JSX } from "preact";

export function Notices(props: {
  readonly kind: "error" | "warning" | "note";
  readonly texts: readonly (string | false | undefined)[];
}): JSX.Element {
  const { kind, texts } = props;
  return (
    <>
      {[...new Set(texts)].filter(Boolean).map((text) => (
        <p key={text} class={`notice ${kind}`} role={kind === "error" ? "alert" : undefined}>
          {kind === "warning" && <b>Warning: </b>}
          {text}
        </p>
      ))}
    </>
  );
}
