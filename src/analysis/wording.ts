/** "1 static", "1,204 statics". The first call of `toLocaleString` would block for 20 ms. */
export function count(amount: number, noun: string): string {
  const digits = String(amount).replace(/\B(?=(?:\d{3})+$)/g, ",");
  return `${digits} ${noun}${amount === 1 ? "" : "s"}`;
}

export function fileName(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}
