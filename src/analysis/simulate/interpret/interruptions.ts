/**
 * Ways in which simulated code stops. They are thrown by the thousand, so they extend a base that
 * passes for an Error without capturing a stack.
 */
import type { Unready } from "../observe/unready";

function Stackless(): void {}
Stackless.prototype = Error.prototype;
const Interruption = Stackless as unknown as new () => Error;

/** The simulated program throws. */
export class Thrown extends Interruption {
  constructor(public read?: Unready) {
    super();
  }
}

/** An async function reached its first `await`; the rest of it runs after start-up. */
export class Suspended extends Interruption {
  readonly isSuspension = true;
}

/** An initializer used up its share of work. */
export class Exhausted extends Interruption {
  readonly isExhaustion = true;
}

/** A generator has given all that was asked of it. */
export class Satisfied extends Interruption {
  readonly isSatisfaction = true;
}
