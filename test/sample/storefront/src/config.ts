export const MAX_ITEMS_PER_ORDER = 50;

export class Config {
  /** The settings of this deployment. */
  static readonly instance = new Config();

  readonly shopName = "Paper & Ink";
  readonly databaseName = "orders";
  readonly taxRate = 0.2;

  private constructor() {}
}
