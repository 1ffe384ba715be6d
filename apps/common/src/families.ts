import type { CopulaFamily } from "@partialpool/copulas";
import type { Family, Json } from "@partialpool/distributions";
import { InputError } from "@partialpool/tables";

/** A factory's complaint about a name is the user's mistake. */
function named<Result>(name: string, id: string, make: () => Result): Result {
  try {
    return make();
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new InputError(
      error.message.includes(id) ? error.message : `In ${name}, ${error.message}`,
    );
  }
}

/** The catalogue holds every family, so it loads only when one is named. */
export async function familyOf(name: string): Promise<Family> {
  const { familyFrom } = await import("@partialpool/distributions/catalogue");
  const [id, ...rest] = name.split(":");
  return named(name, id, () =>
    familyFrom({ id, options: rest.length > 0 ? { link: rest.join(":") } : {} }),
  );
}

/** As in `frank`, `t:3` for three degrees of freedom, or `t:4:tau` to index it by Kendall's τ. */
export async function copulaOf(name: string): Promise<CopulaFamily> {
  const { resolveCopulaFamily } = await import("@partialpool/copulas/catalogue");
  const [id, ...rest] = name.split(":");
  const options = rest.map((part): [string, Json] =>
    Number.isNaN(Number(part)) ? ["parameter", part] : ["df", Number(part)],
  );
  return named(name, id, () => resolveCopulaFamily({ id, options: Object.fromEntries(options) }));
}

export interface FamilyFlags {
  /** One for each response. */
  readonly family?: string | readonly string[];
  readonly copula?: string;
  readonly selection?: boolean;
}

/** Several families, a copula or sample selection make a joint family. */
export async function chosenFamily({
  family = [],
  copula,
  selection,
}: FamilyFlags): Promise<Family | undefined> {
  const names = [family].flat();
  if (names.length < 2 && copula === undefined && !selection)
    return names.length === 0 ? undefined : familyOf(names[0]);
  if (names.length === 1)
    throw new InputError(
      "A joint model needs a --family for each response, in the order of their formulas.",
    );
  const { joint, sampleSelection } = await import("@partialpool/copulas");
  const defaults = [selection ? "binomial:probit" : "gaussian", "gaussian"];
  const options = {
    margins: await Promise.all((names.length > 0 ? names : defaults).map(familyOf)),
    copula: await copulaOf(copula ?? "gaussian"),
  };
  return named("", "", () => (selection ? sampleSelection : joint)(options));
}
