subdir('system')

lib_sources = files(
  'buffer.c',
  'catalogue.c',
  'decode.c',
  'dialect.c',
  'error.c',
  'import.c',
  'keywords.c',
  'path.c',
  'program.c',
  'session.c',
  'typography.c',
  'variables.c',
  'workspace.c',
)

lib_dep = declare_dependency(
  link_with: static_library('lib', lib_sources, system_sources, catalogue_c,
    dependencies: asm_dep),
  dependencies: asm_dep)
