// The flags as the commands receive them.

export interface ModelFlags {
  readonly formula: readonly string[];
  readonly family?: string;
  readonly engine: string;
  readonly prior?: readonly string[];
  readonly chains?: number;
  readonly draws?: number;
  readonly seed?: number;
  readonly threads?: number;
  readonly missing?: readonly string[];
  readonly text?: readonly string[];
  readonly number?: readonly string[];
  readonly out?: string;
  readonly drawsOut?: string;
  readonly json?: boolean;
  readonly quiet?: boolean;
}

export interface MrpFlags extends ModelFlags {
  readonly population: string;
  readonly count: string;
  readonly areas?: string;
  readonly by?: readonly string[];
  readonly level: number;
  readonly allowUnmatched?: boolean;
  readonly baseline?: readonly string[];
  readonly margin?: readonly string[];
  readonly truth?: string;
  readonly truthColumn?: string;
  readonly report?: string;
}

/** The names in a flag such as `--by state,age`. */
export function splitList(list: string): string[] {
  return list
    .split(",")
    .map((name) => name.trim())
    .filter(Boolean);
}
