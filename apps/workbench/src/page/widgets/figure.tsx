import type { JSX, RefObject } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";

/** Figures are drawn at the width that they get, so that their text keeps its size. It is 0 until known. */
export function useWidth(): [RefObject<HTMLDivElement | null>, number] {
  const ref = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState(0);
  useLayoutEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) => {
      // An element that is leaving the page has no width, and needs no new figure.
      if (contentRect.width > 0) setWidth(Math.floor(contentRect.width));
    });
    if (ref.current) observer.observe(ref.current);
    return () => observer.disconnect();
  }, []);
  return [ref, width];
}

/** The one place where text becomes markup. It comes from @partialpool/plots, which escapes all labels. */
export function Figure({
  svg,
  stale,
}: {
  readonly svg?: string;
  readonly stale?: boolean;
}): JSX.Element {
  return <div class="figure" aria-busy={stale} dangerouslySetInnerHTML={{ __html: svg ?? "" }} />;
}
