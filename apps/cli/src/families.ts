import type { Family } from "@partialpool/distributions";
import { InputError } from "@partialpool/tables";

/** The catalogue holds every family, so it loads only when one is named. */
export async function familyOf(name: string): Promise<Family> {
  const { familyFrom } = await import("@partialpool/distributions/catalogue");
  const [id, ...rest] = name.split(":");
  try {
    return familyFrom({ id, options: rest.length > 0 ? { link: rest.join(":") } : {} });
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new InputError(
      error.message.includes(id) ? error.message : `In ${name}, ${error.message}`,
    );
  }
}
