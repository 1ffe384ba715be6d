import { figureFormat } from "@partialpool/tables/internal";

/** Text cannot be measured without a browser. This is generous for 12 pixels, even in wide fonts. */
const CHARACTER_WIDTH = 7;

export const textWidth = (text: string): number => CHARACTER_WIDTH * text.length;

export const widest = (texts: readonly string[]): number =>
  texts.reduce((most, text) => Math.max(most, textWidth(text)), 0);

/** Cut in the middle, since labels often differ only at their ends. */
export function shortened(text: string, width: number): string {
  const [characters, room] = [[...text], Math.max(3, Math.floor(width / CHARACTER_WIDTH))];
  if (characters.length <= room) return text;
  const head = Math.ceil((room - 1) / 2);
  return [...characters.slice(0, head), "…", ...characters.slice(head + 1 - room)].join("");
}

/** As many decimals as the step between ticks has. A year gets no comma. */
export function tickLabel(value: number, _?: number, ticks: ArrayLike<number> = []): string {
  const step = Math.abs(ticks[1] - ticks[0]) * 1.001 || Math.abs(value);
  const size = Math.max(Math.abs(ticks[0] ?? value), Math.abs(ticks[ticks.length - 1] ?? value));
  const text =
    value === 0 && size >= 1e4
      ? "0"
      : size >= 1e4 && size < 1e12 && step >= 1
        ? value.toLocaleString("en")
        : figureFormat(step, 1)(value);
  return text.replace("-", "−");
}

export const percent = (share: number): string => `${Number((100 * share).toFixed(6))}%`;
