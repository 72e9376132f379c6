// Browsers delete a site's data unless it is marked as persistent; Safari after seven days without a visit.

let answer: Promise<boolean> | undefined;

/** Whether the browser keeps the documents for good. Firefox asks the user, so call it only once there are some. */
export function askToPersist(): Promise<boolean> {
  answer ??= (navigator.storage?.persist?.() ?? Promise.resolve(false)).catch(() => false);
  return answer;
}
