/** A mistake in what the user supplied. The message names the place and the way out. */
export class InputError extends Error {
  override name = "InputError";
}

/** Quotes up to `most` labels for a message: `"a", "b" and 3 more`. */
export function listLabels(labels: readonly string[], most = 8): string {
  const shown = labels
    .slice(0, most)
    .map((label) => JSON.stringify(label))
    .join(", ");
  return labels.length > most ? `${shown} and ${labels.length - most} more` : shown;
}
