export { writeAtomically, writeFit } from "./files.js";
export { readFit } from "./read-fit.js";
