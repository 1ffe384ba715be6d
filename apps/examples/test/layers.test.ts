import { readdirSync, readFileSync } from "node:fs";
import { expect, it } from "vitest";

const read = (path) => readFileSync(new URL(`../../../${path}`, import.meta.url), "utf8");
const rows = new Map(
  [...read("docs/architecture.md").matchAll(/^\| (\d) \| \[`([a-z-]+)`\]/gm)].map(
    ([, row, name]) => [name, Number(row)],
  ),
);

it.each(readdirSync(new URL("../../../packages", import.meta.url)))(
  "%s depends only on the rows above it in docs/architecture.md",
  (name) => {
    const needs = Object.keys(JSON.parse(read(`packages/${name}/package.json`)).dependencies ?? {});
    const ours = needs
      .filter((need) => need.startsWith("@partialpool/"))
      .map((need) => need.split("/")[1]);
    expect(rows.has(name)).toBe(true);
    expect(ours.filter((need) => !(rows.get(need) < rows.get(name)))).toEqual([]);
  },
);
