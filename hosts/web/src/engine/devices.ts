// A disk as the functions that the C imports (../../c/devices.c).

import type { Disk } from "./disk";
import { type Functions, type Pointer, toBytes, type Wasm } from "./wasm";

/** The instance is asked for late, as it is made from these. */
export function fileFunctions(disk: Disk, wasm: () => Wasm): Functions {
  const text = (address: Pointer) => wasm().getString(address);

  return {
    file_open: (_user, drive, name, mode) => disk.open(drive, text(name), mode),
    file_get: (_user, handle) => disk.get(handle),
    file_put: (_user, handle, byte) => disk.put(handle, byte),
    file_seek: (_user, handle, position) => disk.seek(handle, position >>> 0),
    file_close: (_user, handle, keep) => disk.close(handle, keep !== 0),
    file_size: (_user, handle) => disk.size(handle),
    file_truncate: (_user, handle, size) => disk.truncate(handle, size >>> 0),
    file_remove: (_user, drive, name) => disk.remove(drive, text(name)),
    file_rename: (_user, drive, from, to) => disk.rename(drive, text(from), text(to)),
    file_name: (drive, index, address, size) => {
      const name = disk.list(drive)[index];
      if (name === undefined) return false;
      wasm().memory.set([...toBytes(name).subarray(0, size - 1), 0], address);
      return true;
    },
  };
}
