# The only part of lib/ that touches the system. It needs POSIX.
system_sources = host_machine.system() == 'windows' ? [] : files(
  'block.c',
  'disk.c',
  'folder.c',
  'spellings.c',
)
