# The only part of lib/ that touches the system. The disk needs POSIX.
disk_sources = host_machine.system() == 'windows' ? [] : files(
  'block.c',
  'disk.c',
  'folder.c',
  'spellings.c',
)
system_sources = files('file.c', 'source.c', 'standard.c') + disk_sources
