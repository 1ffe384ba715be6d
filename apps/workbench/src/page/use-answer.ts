import { useEffect, useRef, useState } from "preact/hooks";

export interface Answer<Value> {
  readonly value?: Value;
  readonly error?: string;
  /** Whether this is still the answer to an earlier question. */
  readonly stale: boolean;
}

/**
 * Asks a worker again when any of `inputs` changes, and has been still for `delay` milliseconds.
 * One question is out at a time and those between are skipped, so a dragged slider builds no backlog.
 */
export function useAnswer<Value>(
  question: () => Promise<Value> | undefined,
  inputs: readonly unknown[],
  delay = 0,
): Answer<Value> {
  const [answer, setAnswer] = useState<{ value?: Value; error?: string; to?: readonly unknown[] }>(
    {},
  );
  const turn = useRef(Promise.resolve());
  useEffect(() => {
    let wanted = true;
    const ask = async (): Promise<void> => {
      try {
        if (wanted) setAnswer({ value: await question(), to: inputs });
      } catch (error) {
        setAnswer({ error: (error as Error).message, to: inputs });
      }
    };
    const timer = setTimeout(
      () => {
        turn.current = turn.current.then(ask);
      },
      answer.to ? delay : 0,
    );
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  }, [...inputs]);
  return { ...answer, stale: !answer.to?.every((input, k) => Object.is(input, inputs[k])) };
}
