import { readdirSync, readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { answersOf, LOADERS } from "./saved-kinds.mjs";

const folder = new URL("fixtures/saved/", import.meta.url);
const read = (name) => readFileSync(new URL(name, folder), "utf8");
const files = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith(".fit"));
const kindOf = (name) => JSON.parse(read(name)).kind;

/** A later release may add fields, and may round differently. */
const nearly = (value) => {
  if (typeof value === "number")
    return expect.closeTo(value, 9 - Math.max(0, Math.log10(Math.abs(value))));
  if (Array.isArray(value)) return value.map(nearly);
  if (typeof value !== "object" || value === null) return value;
  return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, nearly(part)]));
};

it.each(files)("opens %s, whole", (name) => {
  const expected = JSON.parse(read(name.replace(/fit$/, "json")));
  expect(expected.predictions.map((row) => typeof (row.estimate ?? row.probability))).toEqual([
    "number",
    "number",
  ]);
  expect(answersOf(LOADERS[kindOf(name)](read(name)))).toMatchObject(nearly(expected));
});

it.each(Object.keys(LOADERS))(
  "has a fit of the kind %s, which the other loaders refuse",
  (kind) => {
    const text = read(files.find((name) => kindOf(name) === kind));
    for (const [other, load] of Object.entries(LOADERS))
      if (other !== kind)
        expect(() => load(text, { name: "my.fit" })).toThrow(new RegExp(`my.fit.*${kind}`));
  },
);
