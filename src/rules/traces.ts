import type { Place } from "../model/program";
import type { Location, TraceStep } from "../model/results";
import type { Step } from "../model/simulation";

/** Steps that follow each other on one line become one, at the place of the last. */
export function toTrace(steps: readonly Step[], locateIn: (place: Place) => Location): TraceStep[] {
  const lines: { steps: Step[]; location: Location }[] = [];
  for (const step of steps) {
    const location = locateIn(step);
    const last = lines.at(-1);
    if (last?.location.line === location.line && last.location.file === location.file) {
      if (last.steps.every(({ message }) => message !== step.message)) last.steps.push(step);
      last.location = location;
    } else lines.push({ steps: [step], location });
  }
  return lines.map((line) => ({ message: joinSteps(line.steps), location: line.location }));
}

function joinSteps(steps: readonly Step[]): string {
  return steps.reduce((text, { message, actor }, index) => {
    if (index === 0) return message;
    const before = text.replace(/\.$/, "");
    if (actor !== undefined && actor === steps[index - 1]?.actor)
      return `${before}, and${message.slice(actor.length)}`;
    const isSentence = actor === undefined && /^\p{Lu}/u.test(message);
    return `${before}${isSentence ? "." : ";"} ${message}`;
  }, "");
}
