subdir('system')

lib_sources = files(
  'buffer.c',
  'catalogue.c',
  'decode.c',
  'dialect.c',
  'embed/devices.c',
  'embed/errors.c',
  'embed/functions.c',
  'embed/instance.c',
  'embed/running.c',
  'embed/values.c',
  'error.c',
  'import.c',
  'keywords.c',
  'listing.c',
  'path.c',
  'program.c',
  'session.c',
  'typist.c',
  'typography.c',
  'variables.c',
  'workspace.c',
)

liblib = static_library('lib', lib_sources, system_sources, catalogue_c, dependencies: asm_dep)
lib_dep = declare_dependency(link_with: liblib, dependencies: asm_dep)
