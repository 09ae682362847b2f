// A piece of work: what is saved between visits, and what a link carries.

import type { Sources } from "../engine/assembler";

export interface Work {
  /** The built-in dialect that it starts from. */
  dialect: string;
  program: string;
  /**
   * Empty while the IL is the built-in one. Once any of it is edited it has all the dialect's
   * files, so that it still fits together when the built-in ones have changed.
   */
  il: Sources;
}

/** Of links and of everything in the browser's storage. */
export const FORMAT_VERSION = 1;
/** In bytes, of a file that is opened and of what a link unpacks to. */
export const SIZE_LIMIT = 1024 * 1024;

const MOST_IL_FILES = 64;
const IL_FILE_NAME = /^[\w.-]{1,64}\/[\w.-]{1,64}$/;

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

function isSources(value: unknown): value is Sources {
  if (!isRecord(value)) return false;
  const files = Object.entries(value);
  return (
    files.length <= MOST_IL_FILES &&
    files.every(([name, text]) => IL_FILE_NAME.test(name) && typeof text === "string")
  );
}

/** Takes work out of parsed JSON, and nothing else with it. */
export function toWork(value: unknown): Work | undefined {
  if (!isRecord(value)) return undefined;
  const { dialect, program, il } = value;
  if (typeof dialect !== "string" || typeof program !== "string" || !isSources(il))
    return undefined;
  return { dialect, program, il };
}

export const hasOwnIl = (work: Work): boolean => Object.keys(work.il).length > 0;

export function isSameWork(a: Work, b: Work): boolean {
  const files = Object.keys({ ...a.il, ...b.il });
  return (
    a.dialect === b.dialect &&
    a.program === b.program &&
    files.every((name) => a.il[name] === b.il[name])
  );
}
