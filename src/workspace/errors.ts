/** The user's input is at fault. The message names the cause, and is shown without a stack. */
export class InputError extends Error {}

const FILE_SYSTEM_CAUSES: Record<string, string> = {
  EACCES: "permission denied",
  EPERM: "permission denied",
  ENOENT: "it does not exist",
  ENOTDIR: "part of its path is not a folder",
  EISDIR: "it is a folder",
  ELOOP: "its symbolic links form a loop",
  ENAMETOOLONG: "its path is too long",
  ENOSPC: "the disk is full",
  EROFS: "the file system is read-only",
};

/** A clause that can follow a colon. */
export function causeOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  if (error instanceof RangeError && error.message.includes("call stack")) {
    return "the code is nested too deeply";
  }
  return FILE_SYSTEM_CAUSES[errorCode(error) ?? ""] ?? error.message;
}

export function errorCode(error: unknown): string | undefined {
  const code = (error as { code?: unknown } | undefined)?.code;
  return typeof code === "string" ? code : undefined;
}
