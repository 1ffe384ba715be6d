export { writeAtomically, writeFit, writeTogether } from "./files.js";
export { readFit } from "./read-fit.js";
