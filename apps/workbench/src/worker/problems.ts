import { FormulaSyntaxError, parseFormula } from "@partialpool/formula";

export interface Problem {
  readonly message: string;
  /** The part of a formula that is to blame, where that is known. */
  readonly place?: { readonly formula: number; readonly from: number; readonly to: number };
}

export const messageOf = (error: unknown): string =>
  error instanceof Error ? error.message : String(error);

export function syntaxProblem(formulas: readonly string[]): Problem | undefined {
  for (const [formula, text] of formulas.entries()) {
    try {
      if (text.trim()) parseFormula(text);
    } catch (error) {
      if (!(error instanceof FormulaSyntaxError)) return { message: messageOf(error) };
      // The mark in the field takes the place of the message's own copy and caret.
      const message = `${error.message.slice(0, error.message.indexOf(" at character "))}.`;
      const from = Math.min(error.position, text.trimEnd().length - 1);
      const { length } = /^[\p{L}\p{N}._]+/u.exec(text.slice(from))?.[0] ?? " ";
      return { message, place: { formula, from, to: from + length } };
    }
  }
  return undefined;
}

/** A message about a column or a function names it first, and so can be traced to its formula. */
export function placed(message: string, formulas: readonly string[]): Problem {
  const [, quoted, called] = /"([^"]+)"|([\w.]+)\(\)/.exec(message) ?? [];
  const name = (quoted ?? called)?.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  const word = new RegExp(`(?<![\\p{L}\\p{N}._])${name}(?![\\p{L}\\p{N}._])`, "u");
  for (const [formula, text] of name ? formulas.entries() : []) {
    const found = word.exec(text);
    if (found)
      return { message, place: { formula, from: found.index, to: found.index + found[0].length } };
  }
  return { message };
}
