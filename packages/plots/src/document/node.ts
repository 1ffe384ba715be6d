import { parseHTML } from "linkedom";

export function drawingDocument(): Document {
  return parseHTML("<html><body></body></html>").document;
}
