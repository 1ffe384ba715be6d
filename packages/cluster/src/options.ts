import { refusal } from "@partialpool/parallel/internal";

export interface QueueOptions {
  /** Keeps apart the queues on one Redis. Default "partialpool". */
  readonly name?: string;
  /** For a Redis whose password is not in the address. */
  readonly password?: string;
}

export function queueName({ name = "partialpool" }: QueueOptions): string {
  if (/^[\w.-]+$/.test(name)) return name;
  throw refusal(`A queue's name has only letters, digits, "_", "." and "-", unlike "${name}".`);
}
