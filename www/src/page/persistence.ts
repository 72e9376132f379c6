// Browsers may delete a site's data unless it is marked as persistent. Safari does so after seven days without a visit.

let answer: Promise<boolean> | undefined;

/**
 * Asks the browser to keep the saved documents permanently, and returns whether it agreed. Firefox prompts the user, so
 * call this only once a document exists.
 */
export function askToPersist(): Promise<boolean> {
  answer ??= (navigator.storage?.persist?.() ?? Promise.resolve(false)).catch(() => false);
  return answer;
}
