// Compiles assembly/ and embeds the binary in a source file, so that loading the package needs
// neither a file system nor a fetch.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";

const flags = ["-O3", "--noAssert", "--enable", "simd", "--runtime", "stub", "--importMemory"];
const { error, stderr } = await asc.main(["assembly/index.ts", "-o", "kernels.wasm", ...flags], {
  // AssemblyScript's decorators on functions are not TypeScript, which the linter parses, so the
  // sources keep them in comments.
  readFile(name) {
    if (!existsSync(name)) return null;
    return readFileSync(name, "utf8").replaceAll("// @inline", "@inline");
  },
  writeFile(_name, contents) {
    const base64 = Buffer.from(contents).toString("base64");
    writeFileSync(
      "src/kernels/binary.generated.ts",
      `export const binary: string = "${base64}";\n`,
    );
  },
});
if (error) {
  console.error(stderr.toString());
  process.exit(1);
}
