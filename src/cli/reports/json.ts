/** The published shapes. Fields are copied one by one, so that no inner detail becomes a promise. */
import type { Analysis, Location, Timeline } from "../../model/results";

export function jsonReport({ files, statics, findings }: Analysis): object {
  return {
    version: 1,
    files: {
      analyzed: files.analyzed,
      skipped: files.skipped.map(({ file, reason }) => ({ file, reason })),
    },
    statics: statics.map(({ id, name, location, timing, singleton, dependents }) => ({
      id,
      name,
      location: point(location),
      timing,
      singleton,
      dependents: dependents.map((dependent) => ({
        name: dependent.user.name,
        location: point(dependent.location),
        access: dependent.access,
        when: dependent.when,
      })),
    })),
    findings: findings.map(({ rule, severity, subject, message, location, trace }) => ({
      rule,
      severity,
      subject,
      message,
      location: point(location),
      trace: trace.map((step) => ({ message: step.message, location: point(step.location) })),
    })),
  };
}

export function jsonTimelines(timelines: readonly Timeline[]): object {
  return {
    version: 1,
    timelines: timelines.map(({ start, events }) => ({
      start: start.id,
      events: events.map(({ kind, depth, name, message, location }) => ({
        kind,
        depth,
        name,
        message,
        location: point(location),
      })),
    })),
  };
}

function point({ file, line, column }: Location): object {
  return { file, line, column };
}
