// Reads the text of the flags that only the MRP commands have.
import type { Quantity, Subgroup } from "@partialpool/mrp";
import { InputError } from "@partialpool/tables";

const isNumber = (text: string): boolean => text.trim() !== "" && Number.isFinite(Number(text));

/** For a flag that takes a number or a file. */
export function numberOrPath(text: string | undefined): { value?: number; path?: string } {
  return text !== undefined && isNumber(text) ? { value: Number(text) } : { path: text };
}

export function quantityOf(text: string | undefined): Quantity | undefined {
  if (text === undefined || text === "mean" || text === "shares" || text === "sd") return text;
  if (text === "median") return { quantile: 0.5 };
  const [, name, value = ""] = /^\s*(\w+)\s*=(.*)$/.exec(text) ?? [];
  if (name === "event") return { event: value };
  if (name === "response") return { response: value.trim() };
  if (name === "below" && isNumber(value)) return { below: Number(value) };
  if (name === "above" && isNumber(value)) return { above: Number(value) };
  if (name === "quantile" && isNumber(value)) return { quantile: Number(value) };
  throw new InputError(
    `Cannot read --quantity "${text}". Write mean, shares, sd, median, or as in below=15000, above=15000 or quantile=0.9.`,
  );
}

export function contrastOf(text: string): [Subgroup, Subgroup] {
  const refuse = (): never => {
    throw new InputError(
      `Cannot read --contrast "${text}". Write two subgroups, as in 'state=CA,age=70+ vs state=TX,age=70+' or 'state=CA vs all'.`,
    );
  };
  const sides = text.split(" vs ").map((side): Subgroup => {
    // A label may hold a comma, so one counts only before the next column's "=".
    const parts = side.trim() === "all" ? [] : side.split(/,(?=[^,=]+=)/);
    return Object.fromEntries(
      parts.map((part) =>
        (/^([^=]+)=(.+)$/.exec(part) ?? refuse()).slice(1).map((own) => own.trim()),
      ),
    );
  });
  return sides.length === 2 ? [sides[0], sides[1]] : refuse();
}
