import { checkSizes } from "../sizes.js";
import type { Question } from "./messages.js";
import { openTask } from "./pool.js";
import { snapshot } from "./snapshot.js";

/** Has a worker answer a call that needs no search. The job comes first in `input`. */
export function ask<T>(question: Question, input: unknown[]): Promise<T> {
  return new Promise((resolve, reject) => {
    checkSizes(input[0]);
    const args = input.map(snapshot);
    const task = openTask({
      ready: () => task.send({ type: "ask", question, args }),
      reply: (reply) => {
        task.close(true);
        if (reply.type === "answer") resolve(reply.value as T);
      },
      failure: reject,
    });
  });
}
