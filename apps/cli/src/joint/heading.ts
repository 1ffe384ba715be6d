import type { Descriptor } from "@partialpool/distributions";
import type { Fit } from "@partialpool/regression";
import { listLabels } from "@partialpool/tables/internal";

/** The lines of a joint fit's heading that name its margins and its copula. */
export function jointHeading({ family, model }: Fit): string[] {
  const { responses = [] } = model.outcome;
  const margins = family.joint?.margins.map(({ name, family: own }, j) => {
    const { levels, selected } = responses[j];
    const link = own.options.link ?? own.parameters[0].link.name;
    const notes = [
      levels && `from low to high ${listLabels(levels, 20)}`,
      selected && `seen where ${responses[0].name} is a success`,
    ];
    return [`Family:  ${name} is ${own.id}`, `${link} link`, ...notes].filter(Boolean).join(", ");
  });
  const copula = family.options.copula as Partial<Descriptor> | undefined;
  const df = copula?.options?.df;
  const dependence = copula
    ? `Copula:  ${copula.id}${df ? `, ${df} degrees of freedom` : ""}`
    : "Errors:  a Dirichlet process mixture of bivariate normal laws";
  return [...(margins ?? []), dependence];
}
