import { InputError } from "@partialpool/tables";
import { assess, sectionsJson } from "../assessment.js";
import { termsOf } from "../choices.js";
import { print } from "../output.js";
import type { AssessFlags } from "../program/assess.js";
import { openWithRows } from "../saved.js";

export async function runAssess(path: string, flags: AssessFlags): Promise<void> {
  const fit = await openWithRows(path, await termsOf(flags), flags);
  const sections = await assess(fit, flags);
  if (sections.length === 0)
    throw new InputError("Say what to assess, as with --criterion loo or --predictive-checks.");
  print(
    flags,
    sectionsJson(sections, fit.warnings),
    () => sections.map(({ paragraph }) => paragraph),
    [],
  );
}
