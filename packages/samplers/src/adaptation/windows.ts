/** The steps of warm-up before its first window, and in that window. */
export interface Opening {
  readonly skipped: number;
  readonly firstWindow: number;
}

/**
 * The iterations at which the windows of warm-up begin and end. Windows of doubling length each
 * estimate the metric afresh, so that early draws are forgotten, and a closing stretch tunes the
 * step size to the last metric. Empty if warm-up is too short to estimate anything.
 */
export function windowEdges(warmup: number, { skipped, firstWindow }: Opening): number[] {
  const end = warmup - Math.floor(Math.max(warmup / 10, Math.min(50, warmup / 3)));
  if (end < skipped + firstWindow) return [];
  const edges = [skipped];
  // The last window takes what is too short for another.
  for (let length = firstWindow; edges[edges.length - 1] + 3 * length <= end; length *= 2) {
    edges.push(edges[edges.length - 1] + length);
  }
  return [...edges, end];
}
