/** The script in worker.ts. A bundle must keep it beside the chunk that holds this function. */
export function builtInWorker(): URL {
  return new URL("./worker.js", import.meta.url);
}
