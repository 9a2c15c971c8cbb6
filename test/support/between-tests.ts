import { setTimeout } from "node:timers/promises";
import { beforeEach } from "vitest";

// Vitest fails a run whose worker has not taken a reply for a minute, which a row of synchronous
// tests never would on a slow machine.
beforeEach(() => setTimeout(0));
