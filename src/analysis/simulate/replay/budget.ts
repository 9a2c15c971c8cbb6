import { demand } from "./edit";

/** Replaying and grafting a stretch costs about this much before its first step. */
const STEPS_PER_STRETCH = 20;
/** Work that is too little to be worth a new simulation, however small the program. */
const TRIFLE = 5_000;
/** Typing on in code that earlier replays ran would repeat them every time, until a new recording is made. */
const SHARE_FOR_EARLIER_EDITS = 0.05;
/** A step that is replayed and grafted costs about twice as much as one that is recorded. */
const SHARE_FOR_ALL_EDITS = 0.4;

/** Gives up on replays where a new simulation would be about as quick. */
export class Budget {
  private foreseen = 0;
  private foreseenForEarlierEdits = 0;
  private spent = 0;

  constructor(private readonly stepsOfSimulation: number) {}

  /** For a stretch whose own code has changed, before any is replayed. */
  foresee(steps: number, isForLatestEdit: boolean): void {
    this.foreseen += steps + STEPS_PER_STRETCH;
    if (!isForLatestEdit) this.foreseenForEarlierEdits += steps + STEPS_PER_STRETCH;
    this.check(this.foreseen, SHARE_FOR_ALL_EDITS, "a change of code that runs everywhere");
    this.check(this.foreseenForEarlierEdits, SHARE_FOR_EARLIER_EDITS, "too many edits to repeat");
  }

  charge(steps: number): void {
    this.spent += steps + STEPS_PER_STRETCH;
    this.check(this.spent, SHARE_FOR_ALL_EDITS, "a change that reaches most of start-up");
  }

  private check(steps: number, share: number, otherwise: string): void {
    demand(steps <= TRIFLE + share * this.stepsOfSimulation, otherwise);
  }
}
