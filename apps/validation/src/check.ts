/** One expected value, and how we did. It has `pass`, or `skipped` with the reason. */
export interface Check {
  /** The reference file's name without `.json`. */
  readonly case: string;
  readonly key: string;
  readonly expected: number | null;
  readonly actual: number | null;
  /** The largest absolute difference that passes. */
  readonly tolerance: number;
  readonly pass?: boolean;
  readonly skipped?: string;
}

/** What each file in `papers/` exports. Its name is the value of `--paper`. */
export interface Paper {
  /** `shared` is the folder that holds `reference/` and `data/`. */
  validate(shared: string): Check[] | Promise<Check[]>;
}

export function check(
  name: string,
  key: string,
  expected: number,
  actual: number,
  tolerance: number,
): Check {
  const pass = actual === expected || Math.abs(actual - expected) <= tolerance;
  return { case: name, key, expected, actual, tolerance, pass };
}
