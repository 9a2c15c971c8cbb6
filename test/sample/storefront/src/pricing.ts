import { catalog } from "./catalog.js";
import { Config } from "./config.js";

export class Pricing {
  private readonly prices = new Map<string, number>();

  constructor() {
    for (const { sku, netPrice } of catalog.products) {
      this.prices.set(sku, netPrice * (1 + Config.instance.taxRate));
    }
  }

  priceOf(sku: string): number {
    return this.prices.get(sku) ?? 0;
  }
}

export const pricing = new Pricing();
