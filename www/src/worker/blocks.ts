/** Whether a state of the running machine is inside a building block. Such a state is named by its path, as `copy.q2`. */
export function isInside(state: string, block: string): boolean {
  return state.startsWith(`${block}.`);
}
