import { catalog } from "./catalog.js";
import { checkOut } from "./checkout.js";
import { logger } from "./logger.js";

logger.info(`Open, with ${catalog.products.length} products`);
await checkOut(["notebook", "fountain-pen"], "USD");
