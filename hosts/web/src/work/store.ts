// What the browser keeps between visits. Each key holds JSON with the format's version:
//
//     tbil.current        the dialect that was open last
//     tbil.work.DIALECT   the work in that dialect
//     tbil.earlier.TIME   work that something else took the place of
//     tbil.file.PATH      a file of BASIC's disk
//
// A value that cannot be read, perhaps one from a later version, is moved to tbil.unreadable.*.

import { fromBase64, toBase64 } from "./base64";
import { FORMAT_VERSION, isRecord, isSameWork, toWork, type Work } from "./work";

export interface EarlierWork {
  key: string;
  time: Date;
  work: Work;
}

type Reader<T> = (record: Record<string, unknown>) => T | undefined;

const CURRENT = "tbil.current";
const WORK = "tbil.work.";
const EARLIER = "tbil.earlier.";
const FILE = "tbil.file.";
const UNREADABLE = "tbil.unreadable.";

const readDialect: Reader<string> = ({ dialect }) =>
  typeof dialect === "string" ? dialect : undefined;
const readFile: Reader<Uint8Array> = ({ bytes }) =>
  typeof bytes === "string" ? fromBase64(bytes) : undefined;

export class Store {
  /** Each dialect's work as this tab last saw it, to notice when another tab has written. */
  private readonly seen = new Map<string, Work | undefined>();

  constructor(private readonly complain: (message: string) => void) {}

  get currentDialect(): string | undefined {
    return this.read(CURRENT, readDialect);
  }

  loadWork(dialect: string): Work | undefined {
    const work = this.read(WORK + dialect, toWork);
    this.seen.set(dialect, work);
    return work?.dialect === dialect ? work : undefined;
  }

  saveWork(work: Work): boolean {
    const stored = this.read(WORK + work.dialect, toWork);
    const seen = this.seen.get(work.dialect);
    const isAnotherTabs = stored && !(seen && isSameWork(stored, seen));
    if (isAnotherTabs && !isSameWork(stored, work) && !this.keepAsEarlier(stored)) return false;
    if (!this.write(WORK + work.dialect, work)) return false;
    this.seen.set(work.dialect, work);
    return this.write(CURRENT, { dialect: work.dialect });
  }

  /** The newest first. */
  earlierWork(): EarlierWork[] {
    const list: EarlierWork[] = [];
    for (const key of this.keys(EARLIER).reverse()) {
      const work = this.read(key, toWork);
      if (work) list.push({ key, work, time: new Date(Number(key.slice(EARLIER.length))) });
    }
    return list;
  }

  keepAsEarlier(work: Work): boolean {
    const list = this.earlierWork();
    if (list.some((earlier) => isSameWork(earlier.work, work))) return true;
    let time = Date.now();
    while (list.some((earlier) => earlier.key === `${EARLIER}${time}`)) time++;
    return this.write(`${EARLIER}${time}`, work);
  }

  forget(earlier: EarlierWork): void {
    localStorage.removeItem(earlier.key);
  }

  filePaths(): string[] {
    return this.keys(FILE).map((key) => key.slice(FILE.length));
  }

  loadFile(path: string): Uint8Array | undefined {
    return this.read(FILE + path, readFile);
  }

  /** Without bytes, it deletes the file. */
  saveFile(path: string, bytes?: Uint8Array): void {
    this.write(FILE + path, bytes && { bytes: toBase64(bytes) });
  }

  /** Calls back when another tab writes or deletes a file. */
  watchFiles(changed: (path: string) => void): void {
    addEventListener("storage", ({ key }) => {
      if (key?.startsWith(FILE)) changed(key.slice(FILE.length));
    });
  }

  /** Where the browser forbids storage, the mere mention of localStorage throws. */
  private keys(prefix: string): string[] {
    try {
      return Object.keys(localStorage)
        .filter((key) => key.startsWith(prefix))
        .sort();
    } catch {
      return [];
    }
  }

  private read<T>(key: string, reader: Reader<T>): T | undefined {
    if (!this.keys(key).includes(key)) return undefined;
    const text = localStorage.getItem(key) ?? "";
    try {
      const record: unknown = JSON.parse(text);
      const value = isRecord(record) && record.version === FORMAT_VERSION && reader(record);
      if (value) return value;
    } catch {
      // Not JSON, or not base64.
    }
    this.setAside(key, text);
    return undefined;
  }

  private setAside(key: string, text: string): void {
    const aside = `${UNREADABLE}${Date.now()}.${key}`;
    localStorage.removeItem(key); // first, so that there is room
    try {
      localStorage.setItem(aside, text);
      this.complain(
        `Some saved work is damaged, or comes from a later playground. It is kept in this ` +
          `browser's storage as ${aside}.`,
      );
    } catch {
      localStorage.setItem(key, text);
    }
  }

  private write(key: string, record?: object): boolean {
    try {
      if (record) localStorage.setItem(key, JSON.stringify({ version: FORMAT_VERSION, ...record }));
      else localStorage.removeItem(key);
      return true;
    } catch {
      this.complain(
        "Your work is not being saved: this browser's storage is full or switched off. " +
          "Download what you want to keep, or delete something under Files.",
      );
      return false;
    }
  }
}
