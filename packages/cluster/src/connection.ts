import { refusal } from "@partialpool/parallel/internal";
import { Redis, type RedisOptions } from "ioredis";

/** The host and port alone, since an address may hold a password. */
function hostOf(url: string): string {
  const { protocol, host } = URL.canParse(url) ? new URL(url) : { protocol: "", host: "" };
  if (host && /^rediss?:$/.test(protocol)) return host;
  throw refusal("A queue's address is redis://HOST:PORT, or rediss://HOST:PORT for TLS.");
}

/** The code marks it as the system's failure, for which a stack trace says nothing. */
export const queueError = (url: string, problem: string): Error =>
  Object.assign(new Error(`The queue at ${hostOf(url)} ${problem}`), { code: "ERR_QUEUE" });

/** Fails at once if Redis is not there. A connection that is lost later is tried again. */
export async function connect(
  url: string,
  options: Pick<RedisOptions, "password" | "maxRetriesPerRequest" | "commandTimeout">,
): Promise<Redis> {
  hostOf(url);
  const redis = new Redis(url, { ...options, lazyConnect: true });
  let cause: Error | undefined;
  redis.on("error", (error) => {
    cause ??= error;
  });
  try {
    await redis.connect();
    return redis;
  } catch (error) {
    redis.disconnect();
    const { message, code } = (cause ?? error) as NodeJS.ErrnoException;
    throw queueError(
      url,
      `cannot be reached (${message || code}). Check the address, and that Redis runs.`,
    );
  }
}
