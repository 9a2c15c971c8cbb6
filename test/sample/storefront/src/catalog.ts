import { pricing } from "./pricing.js";

export class Catalog {
  readonly products = [
    { sku: "notebook", netPrice: 5 },
    { sku: "fountain-pen", netPrice: 25 },
  ];

  label(sku: string): string {
    return `${sku} at ${pricing.priceOf(sku)}`;
  }
}

export const catalog = new Catalog();
