import { ignoreUnanswered } from "./connection.js";

/** Runs `task` one at a time. However often it is asked for meanwhile, it then runs once more. */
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
