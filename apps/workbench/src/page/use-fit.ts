import type { Progress } from "@partialpool/regression";
import { proxy } from "comlink";
import { useEffect, useRef, useState } from "preact/hooks";
import type { Analysis } from "../analysis.js";
import type { Overview } from "../worker/overview.js";
import { Session } from "./session.js";

export interface Result {
  readonly analysis: Analysis;
  readonly overview: Overview;
  /** The worker that holds the fit. */
  readonly session: Session;
  readonly seconds: number;
}

export interface Fitting {
  readonly result?: Result;
  /** Set while a fit runs. An engine that reports no progress has no fraction. */
  readonly progress?: { readonly stage: string; readonly fraction?: number };
  readonly error?: string;
  readonly cancelled?: boolean;
}

interface Controls {
  /** `undefined` if it failed or was cancelled. */
  start(analysis: Analysis): Promise<Result | undefined>;
  cancel(): void;
}

export function useFit(): Fitting & Controls {
  const [state, setState] = useState<Fitting>({});
  const sessions = useRef<{ running?: Session; shown?: Session }>({}).current;
  const keepResult = (rest: Fitting): void => setState(({ result }) => ({ result, ...rest }));
  const stop = (): void => {
    sessions.running?.stop();
    sessions.running = undefined;
  };
  useEffect(
    () => () => {
      stop();
      sessions.shown?.stop();
    },
    [],
  );

  async function start(analysis: Analysis): Promise<Result | undefined> {
    stop();
    const began = performance.now();
    const session = new Session();
    sessions.running = session;
    keepResult({ progress: { stage: "fitting" } });
    const report = (progress: Progress): void => {
      if (sessions.running === session) keepResult({ progress });
    };
    try {
      const overview = await session.ask((api) => api.fit(analysis, proxy(report)));
      const result = { analysis, overview, session, seconds: (performance.now() - began) / 1000 };
      sessions.shown?.stop();
      Object.assign(sessions, { running: undefined, shown: session });
      setState({ result });
      return result;
    } catch (error) {
      if (sessions.running !== session) return undefined;
      stop();
      keepResult({ error: (error as Error).message });
      return undefined;
    }
  }

  return {
    ...state,
    start,
    cancel() {
      stop();
      keepResult({ cancelled: true });
    },
  };
}
