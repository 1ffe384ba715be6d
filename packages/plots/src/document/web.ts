export function drawingDocument(): Document {
  if (typeof document !== "undefined") return document;
  throw new Error(
    "A Web Worker has no document to draw with. Post the figure's data to the page, and draw it there.",
  );
}
