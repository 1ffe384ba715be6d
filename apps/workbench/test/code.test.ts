import { familyOf } from "@partialpool/common/families";
import * as distributions from "@partialpool/distributions";
import { familyIds } from "@partialpool/distributions/catalogue";
import { expect, it } from "vitest";
import { familyCode } from "../src/code/typescript.js";

it.each([...familyIds, "binomial:probit", "cumulative:probit"])(
  "writes %s as the code of the family that the command means",
  async (name) => {
    const code = familyCode(name, (own) => `distributions.${own}`);
    const written = new Function("distributions", `return ${code}`)(distributions);
    const { id, options } = await familyOf(name);
    expect([written.id, written.options]).toEqual([id, options]);
  },
);
