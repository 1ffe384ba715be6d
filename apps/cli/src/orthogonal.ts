// What `fit` adds for a family in orthogonal parameters.
import type { Family } from "@partialpool/distributions";
import { type Fit, type FitOptions, parameterTable } from "@partialpool/regression";
import { InputError } from "@partialpool/tables";
import type { Section } from "./assessment.js";

const PREFIX = "orthogonal-";

async function rebuilt(id: string, options: Family["options"]): Promise<Family> {
  const { familyFrom } = await import("@partialpool/distributions/catalogue");
  try {
    return familyFrom({ id, options });
  } catch (error) {
    throw error instanceof RangeError ? new InputError(`In ${id}, ${error.message}`) : error;
  }
}

export async function anchored<Model extends Pick<FitOptions, "family">>(
  model: Model,
  anchor: number | undefined,
): Promise<Model> {
  if (anchor === undefined) return model;
  const { family } = model;
  if (!family?.id.startsWith(PREFIX))
    throw new InputError(
      "--anchor is for an orthogonal family, as in --family orthogonal-gumbel-max.",
    );
  return { ...model, family: await rebuilt(family.id, { ...family.options, anchor }) };
}

/** The orthogonal form is another model, and may fit worse, so a likelihood fit is set beside the original form. */
export async function formSections(fit: Fit): Promise<Section[]> {
  if (!fit.family.id.startsWith(PREFIX)) return [];
  const { anchor, trials: _, ...options } = fit.family.options;
  if (fit.logLik === null)
    return [
      {
        json: { anchor },
        paragraph: "Compare it with a fit of the original family, by --criterion loo.",
      },
    ];
  const original = await fit.refit({
    family: await rebuilt(fit.family.id.slice(PREFIX.length), options),
  });
  const { logLik, parameters } = original;
  return [
    {
      json: { anchor, originalForm: { logLik, parameters } },
      paragraph: {
        title: `The original form, ${original.family.id}`,
        ...parameterTable(parameters),
        note: `Its log-likelihood is ${logLik?.toFixed(3)}, against ${fit.logLik.toFixed(3)} in the orthogonal form.`,
      },
      warnings: original.warnings
        .filter((warning) => !fit.warnings.includes(warning))
        .map((warning) => `In the original form: ${warning}`),
    },
  ];
}
