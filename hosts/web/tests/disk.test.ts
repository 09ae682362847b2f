// The rules of the disk that no transcript reaches.

import assert from "node:assert/strict";
import { test } from "node:test";

import { Disk, DISK_SIZE, OpenMode } from "../src/engine/disk";

function diskWith(name: string, ...bytes: number[]): Disk {
  const disk = new Disk();
  disk.add(name, Uint8Array.from(bytes));
  return disk;
}

test("a replacement that is abandoned leaves the old file", () => {
  const disk = diskWith("a", 1, 2);
  const handle = disk.open(0, "A", OpenMode.Replace);
  disk.put(handle, 9);
  disk.close(handle, false);
  assert.deepEqual(disk.read("A"), Uint8Array.of(1, 2));
});

test("a replacement that does not fit fails, and leaves the old file", () => {
  const disk = diskWith("A", 1, 2);
  const handle = disk.open(0, "A", OpenMode.Replace);
  disk.seek(handle, DISK_SIZE - 3);
  assert.equal(disk.put(handle, 9), true);
  assert.equal(disk.put(handle, 9), false);
  assert.equal(disk.close(handle, true), false);
  assert.deepEqual(disk.read("A"), Uint8Array.of(1, 2));
});

test("a file that is cut and then extended has zeros in the gap", () => {
  const disk = diskWith("A", 1, 2, 3);
  const handle = disk.open(0, "A", OpenMode.Update);
  disk.truncate(handle, 1);
  disk.seek(handle, 3);
  disk.put(handle, 9);
  assert.deepEqual(disk.read("A"), Uint8Array.of(1, 0, 0, 9));
});

test("drives are apart, and neither renaming nor adding replaces a file", () => {
  const disk = diskWith("A", 1);
  disk.add("B", Uint8Array.of(2));
  disk.open(2, "c", OpenMode.Update);
  assert.equal(disk.rename(0, "A", "b"), false);
  assert.throws(() => disk.add("b", Uint8Array.of(3)), /already/);
  assert.deepEqual([disk.list(0), disk.list(2)], [["A", "B"], ["C"]]);
  assert.ok(disk.open(0, "2/C", OpenMode.Read) < 0);
});

test("a locked disk can only be read", () => {
  const disk = diskWith("A", 1);
  disk.isLocked = true;
  assert.equal(disk.get(disk.open(0, "A", OpenMode.Read)), 1);
  assert.ok(disk.open(0, "A", OpenMode.Replace) < 0);
  assert.ok(disk.open(0, "A", OpenMode.Update) < 0);
  assert.equal(disk.remove(0, "A") || disk.rename(0, "A", "B"), false);
});
