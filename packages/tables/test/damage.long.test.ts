import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, it } from "vitest";
import { InputError, readTable, Table } from "../src/index.js";

const folder = new URL("fixtures/", import.meta.url);

async function expectTableOrRefusal(bytes) {
  const outcome = await readTable(bytes).catch((error) => error);
  if (!(outcome instanceof InputError)) expect(outcome).toBeInstanceOf(Table);
}

// Arrow is left out: its library trusts the lengths in a file's metadata, and can run for minutes.
it.each(readdirSync(folder).filter((name) => /^survey(?!.*arrow)/.test(name)))(
  "reads or refuses %s with any one byte changed",
  async (name) => {
    const bytes = readFileSync(new URL(name, folder));
    const changed = fc.asyncProperty(fc.nat(bytes.length - 1), fc.nat(255), (at, byte) =>
      expectTableOrRefusal(Uint8Array.from(bytes).fill(byte, at, at + 1)),
    );
    await fc.assert(changed, { seed: 1, numRuns: 300, endOnFailure: true });
  },
);

it("reads or refuses any jumble of delimited text or JSON", async () => {
  const pieces = [...'",;\t\n\r .-01a{}[]:é', "NA", "Total", "1,234", "1/2/2024", "__proto__"];
  const text = fc.string({ unit: fc.constantFrom(...pieces), maxLength: 40, size: "max" });
  const jumbled = fc.asyncProperty(text, fc.constantFrom("utf8", "latin1", "utf16le"), (own, as) =>
    expectTableOrRefusal(Buffer.from(own, as)),
  );
  await fc.assert(jumbled, { seed: 1, numRuns: 5000 });
});
