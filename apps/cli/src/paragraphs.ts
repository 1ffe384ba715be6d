// What a command has to say, in a form that suits both the terminal and a report.
import { type DisplayTable, displayText } from "@partialpool/tables";

export interface TableParagraph extends DisplayTable {
  readonly title?: string;
  /** Default 1. */
  readonly labelColumns?: number;
  /** A line under the table. */
  readonly note?: string;
}

/** Text keeps its lines and its alignment. */
export type Paragraph = string | TableParagraph;

export function paragraphText(paragraph: Paragraph): string {
  if (typeof paragraph === "string") return paragraph;
  const { title, labelColumns, note } = paragraph;
  return [title, displayText(paragraph, labelColumns), note].filter(Boolean).join("\n");
}
