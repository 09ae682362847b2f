workbench_sources = files(
  'debug/basic.c',
  'debug/command_debug.c',
  'debug/commands.c',
  'debug/listing.c',
  'debug/location.c',
  'debug/points.c',
  'debug/running.c',
  'debug/terminal.c',
  'debug/variables.c',
  'debug/view.c',
  'lines.c',
)
workbench_deps = []
