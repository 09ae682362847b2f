// The files that BASIC saves and loads, in memory. It follows struct tbil_files in vm/tbil.h.

export enum OpenMode {
  Read,
  Replace,
  Update,
}

/** For all the files together, so that they fit in the browser's storage beside the programs. */
export const DISK_SIZE = 1024 * 1024;
const MOST_FILES = 256;
const MOST_OPEN_FILES = 16;
const LONGEST_NAME = 64;
const FILE_END = -1;
const FILE_FAILED = -2;

/** Bytes that can grow at their end. */
class Content {
  private room: Uint8Array;
  size: number;

  constructor(bytes: Uint8Array = new Uint8Array()) {
    this.room = bytes.slice();
    this.size = bytes.length;
  }

  get bytes(): Uint8Array {
    return this.room.subarray(0, this.size);
  }

  resize(size: number): void {
    if (size > this.room.length) {
      const room = new Uint8Array(2 * size);
      room.set(this.bytes);
      this.room = room;
    }
    this.room.fill(0, size, this.size);
    this.size = size;
  }
}

interface OpenFile {
  path: string;
  mode: OpenMode;
  content: Content;
  position: number;
  /** A write has failed, so it must not take the place of the old file. */
  spoilt: boolean;
}

/** "NAME" on drive 0, and "2/NAME" on drive 2. */
const pathOf = (drive: number, name: string): string =>
  (drive === 0 ? "" : `${drive}/`) + name.toUpperCase();

const isName = (name: string): boolean =>
  name.length <= LONGEST_NAME && /^(?!\.\.?$)[^/\p{Cc}]+$/u.test(name);

export class Disk {
  /** While it is, the VM can only read. */
  isLocked = false;
  private readonly files = new Map<string, Content>();
  private readonly changed = new Set<string>();
  private readonly openFiles = new Map<number, OpenFile>();

  // ---- Whole files, for the page ----

  paths(): string[] {
    return [...this.files.keys()].sort();
  }

  read(path: string): Uint8Array | undefined {
    return this.files.get(path)?.bytes;
  }

  /** Puts back a file that was kept in storage; without bytes, one that is no longer there. */
  restore(path: string, bytes?: Uint8Array): void {
    if (bytes) this.files.set(path, new Content(bytes));
    else this.files.delete(path);
  }

  add(name: string, bytes: Uint8Array): void {
    const path = pathOf(0, name);
    if (!isName(name)) throw new Error("BASIC could not use that name");
    if (this.files.has(path)) throw new Error("the disk has a file of that name already");
    if (!this.hasRoomFor(path) || bytes.length > this.free()) throw new Error("the disk is full");
    this.store(path, new Content(bytes));
  }

  delete(path: string): boolean {
    this.changed.add(path);
    return this.files.delete(path);
  }

  /** The paths that were written or deleted since the last call. */
  takeChanges(): string[] {
    const paths = [...this.changed];
    this.changed.clear();
    return paths;
  }

  /** For when the machine that opened them is gone. */
  abandonOpenFiles(): void {
    this.openFiles.clear();
  }

  // ---- For the VM ----

  open(drive: number, name: string, mode: OpenMode): number {
    let handle = 0;
    while (this.openFiles.has(handle)) handle++;
    if (handle === MOST_OPEN_FILES) return FILE_FAILED;

    const path = pathOf(drive, name);
    const content = this.contentFor(path, name, mode);
    if (!content) return FILE_FAILED;
    this.openFiles.set(handle, { path, mode, content, position: 0, spoilt: false });
    return handle;
  }

  get(handle: number): number {
    const file = this.openFiles.get(handle);
    if (!file) return FILE_FAILED;
    const byte = file.content.bytes[file.position];
    if (byte !== undefined) file.position++;
    return byte ?? FILE_END;
  }

  put(handle: number, byte: number): boolean {
    const file = this.openFiles.get(handle);
    if (!file || !this.truncate(handle, Math.max(file.content.size, file.position + 1))) {
      return false;
    }
    file.content.bytes[file.position++] = byte;
    return true;
  }

  seek(handle: number, position: number): boolean {
    const file = this.openFiles.get(handle);
    if (file) file.position = position;
    return file !== undefined;
  }

  size(handle: number): number {
    return this.openFiles.get(handle)?.content.size ?? 0;
  }

  truncate(handle: number, size: number): boolean {
    const file = this.openFiles.get(handle);
    if (!file || file.mode === OpenMode.Read) return false;
    if (size - file.content.size > this.free()) {
      file.spoilt = true;
      return false;
    }
    file.content.resize(size);
    if (file.mode === OpenMode.Update) this.changed.add(file.path);
    return true;
  }

  close(handle: number, keep: boolean): boolean {
    const file = this.openFiles.get(handle);
    if (!file) return false;
    this.openFiles.delete(handle);
    if (file.mode !== OpenMode.Replace || !keep) return true;
    if (!file.spoilt) this.store(file.path, file.content);
    return !file.spoilt;
  }

  remove(drive: number, name: string): boolean {
    return !this.isLocked && isName(name) && this.delete(pathOf(drive, name));
  }

  rename(drive: number, oldName: string, newName: string): boolean {
    const [from, to] = [pathOf(drive, oldName), pathOf(drive, newName)];
    const content = isName(oldName) && isName(newName) && this.files.get(from);
    if (this.isLocked || !content || (this.files.has(to) && to !== from)) return false;
    this.delete(from);
    this.store(to, content);
    for (const file of this.openFiles.values()) if (file.content === content) file.path = to;
    return true;
  }

  list(drive: number): string[] {
    const folder = pathOf(drive, "");
    return this.paths()
      .filter((path) => path.startsWith(folder))
      .map((path) => path.slice(folder.length))
      .filter((name) => isName(name) && !name.startsWith("."));
  }

  private contentFor(path: string, name: string, mode: OpenMode): Content | undefined {
    if (!isName(name) || !this.hasRoomFor(path)) return undefined;
    if (this.isLocked && mode !== OpenMode.Read) return undefined;
    if (mode === OpenMode.Replace) return new Content();
    if (mode === OpenMode.Update && !this.files.has(path)) this.store(path, new Content());
    return this.files.get(path);
  }

  private store(path: string, content: Content): void {
    this.files.set(path, content);
    this.changed.add(path);
  }

  private hasRoomFor(path: string): boolean {
    return this.files.has(path) || this.files.size < MOST_FILES;
  }

  private free(): number {
    let used = 0;
    for (const content of this.files.values()) used += content.size;
    for (const file of this.openFiles.values()) {
      if (file.mode === OpenMode.Replace) used += file.content.size;
    }
    return Math.max(0, DISK_SIZE - used);
  }
}
