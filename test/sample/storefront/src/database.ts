import { Config } from "./config.js";
import { logger } from "./logger.js";

export class Database {
  private static instance?: Database;

  private readonly orders: string[][] = [];

  private constructor(name: string) {
    logger.info(`Connected to ${name}`);
  }

  static getInstance(): Database {
    Database.instance ??= new Database(Config.instance.databaseName);
    return Database.instance;
  }

  saveOrder(skus: string[]): number {
    return this.orders.push(skus);
  }
}
