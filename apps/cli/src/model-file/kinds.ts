// The kinds of model that a file can describe. A new kind is one more entry in `KINDS`.

import * as z from "zod";
import { interpretKind } from "../interpret/kind.js";
import { multilevelKinds } from "../multilevel/kinds.js";
import { repeatedKinds } from "../repeated/kinds.js";
import { fitKind } from "./fit.js";
import { functionalKinds } from "./functional.js";
import { jointKinds } from "./joint.js";
import { cellsKind, mrpKind, processKind } from "./mrp.js";
import type { ModelKind } from "./shared.js";
import { transformationKind } from "./transformation.js";

export const KINDS: Readonly<Record<string, ModelKind>> = {
  fit: fitKind,
  mrp: mrpKind,
  gp: processKind,
  cells: cellsKind,
  ...jointKinds,
  ...repeatedKinds,
  ...multilevelKinds,
  transformation: transformationKind,
  ...functionalKinds,
  interpret: interpretKind,
};

export function jsonSchema(): object {
  const kinds = z.union(Object.values(KINDS).map(({ schema }) => schema));
  return z.toJSONSchema(kinds.meta({ title: "A partialpool model file" }), { io: "input" });
}
