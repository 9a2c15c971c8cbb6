let rates: Promise<Map<string, number>> | undefined;

export function getRates(): Promise<Map<string, number>> {
  rates ??= loadRates();
  return rates;
}

async function loadRates(): Promise<Map<string, number>> {
  return new Map([["USD", 1.25]]);
}
