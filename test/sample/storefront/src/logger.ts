import { Config } from "./config.js";

class Logger {
  private readonly prefix = `[${Config.instance.shopName}]`;

  info(message: string): void {
    console.log(this.prefix, message);
  }
}

export const logger = new Logger();
