import { ignoreUnanswered } from "./connection.js";

/** Returns a function that starts `task`. Any calls made while the task is running lead to a single further run after it. */
export function coalesce(task: () => Promise<void>): () => Promise<void> {
  let running: Promise<void> | undefined;
  let wanted = false;
  const drain = async (): Promise<void> => {
    try {
      while (wanted) {
        wanted = false;
        await task().catch(ignoreUnanswered);
      }
    } finally {
      running = undefined;
    }
  };
  return () => {
    wanted = true;
    running ??= drain();
    return running;
  };
}
