import { MAX_ITEMS_PER_ORDER } from "./config.js";
import { Database } from "./database.js";
import { getRates } from "./exchange-rates.js";
import { logger } from "./logger.js";
import { pricing } from "./pricing.js";

export async function checkOut(skus: string[], currency: string): Promise<void> {
  if (skus.length > MAX_ITEMS_PER_ORDER) throw new Error("Too many items");
  const rate = (await getRates()).get(currency) ?? 1;
  const total = skus.reduce((sum, sku) => sum + pricing.priceOf(sku), 0);
  const order = Database.getInstance().saveOrder(skus);
  logger.info(`Order ${order} comes to ${total * rate} ${currency}`);
}
