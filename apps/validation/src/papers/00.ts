// Gelman and Little (1997). The tolerances are those that each reference file states.
import type { Check } from "../check.js";
import { validateCces } from "./00/cces.js";
import { validateElection } from "./00/election.js";

export async function validate(shared: string): Promise<Check[]> {
  return [...(await validateCces(shared)), ...(await validateElection(shared))];
}
