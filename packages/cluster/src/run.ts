// What one call of `run` keeps in Redis beside its jobs: the large parts of its inputs, and a stream
// of replies. Both expire unless the caller renews them, so a caller that dies leaves no data behind,
// and the workers drop its jobs.
import { decode, encode, partsNamed, type Reply } from "@partialpool/parallel/internal";
import type { Redis } from "ioredis";

/** The data of a BullMQ job. Its name is the id of the job that the worker's script serves. */
export interface Ticket {
  readonly run: string;
  readonly index: number;
  readonly input: string;
}

const LEASE_SECONDS = 120;
const REPLIES_AT_ONCE = 100;
const WAIT_MILLISECONDS = 250;

export class Run {
  readonly #parts: string;
  readonly #replies: string;
  #fetched = new Map<string, string>();
  #lastReply = "0";

  constructor(
    private readonly redis: Redis,
    readonly id: string,
  ) {
    this.#parts = `partialpool:run:${id}:parts`;
    this.#replies = `partialpool:run:${id}:replies`;
  }

  async open(parts: ReadonlyMap<string, string>): Promise<void> {
    await this.redis.multi().hset(this.#parts, "open", 1).expire(this.#parts, LEASE_SECONDS).exec();
    for (const [id, text] of parts) {
      await this.redis.hset(this.#parts, id, text);
      await this.renew();
    }
  }

  /** Whether the run was still open. */
  async renew(): Promise<boolean> {
    await this.redis.expire(this.#replies, LEASE_SECONDS);
    return (await this.redis.expire(this.#parts, LEASE_SECONDS)) === 1;
  }

  async isOpen(): Promise<boolean> {
    return (await this.redis.exists(this.#parts)) === 1;
  }

  async close(): Promise<void> {
    await this.redis.del(this.#parts, this.#replies);
  }

  /** Decodes an input, and fetches only the parts that the input before it did not have. */
  async input(text: string): Promise<unknown> {
    const parts = new Map<string, string>();
    const needed = new Set(partsNamed(text));
    for (const id of needed) {
      const part = this.#fetched.get(id) ?? (await this.redis.hget(this.#parts, id)) ?? "";
      parts.set(id, part);
      for (const further of partsNamed(part)) needed.add(further);
    }
    this.#fetched = parts;
    return decode(text, parts);
  }

  async reply(index: number, reply: Reply): Promise<void> {
    await Promise.all([
      this.redis.xadd(this.#replies, "*", index, encode(reply)),
      this.redis.expire(this.#replies, LEASE_SECONDS),
    ]);
  }

  /** The next replies, after a short wait. They are deleted only once read, so a lost connection loses none. */
  async replies(): Promise<[index: number, reply: Reply][]> {
    const streams = await this.redis.xread(
      "COUNT",
      REPLIES_AT_ONCE,
      "BLOCK",
      WAIT_MILLISECONDS,
      "STREAMS",
      this.#replies,
      this.#lastReply,
    );
    const entries = streams?.[0][1] ?? [];
    if (entries.length === 0) return [];
    const ids = entries.map(([id]) => id);
    this.#lastReply = ids[ids.length - 1];
    await this.redis.xdel(this.#replies, ...ids);
    return entries.map(([, [index, text]]) => [Number(index), decode(text) as Reply]);
  }
}
