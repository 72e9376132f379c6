const LONGEST_EXACT = 21;

export function isAbbreviated(count: bigint): boolean {
  return count >= 10n ** BigInt(LONGEST_EXACT);
}

export function formatCount(count: bigint | number): string {
  const digits = String(count);
  if (digits.length <= LONGEST_EXACT) return count.toLocaleString("en");
  return `${digits[0]}.${digits.slice(1, 4)}… × 10^${digits.length - 1}`;
}

export function plural(count: bigint | number, noun: string): string {
  return `${formatCount(count)} ${noun}${Number(count) === 1 ? "" : "s"}`;
}
