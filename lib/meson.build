subdir('system')

lib_sources = files(
  'catalogue.c',
  'decode.c',
  'dialect.c',
  'file.c',
  'keywords.c',
  'program.c',
  'source.c',
  'typography.c',
)

lib_dep = declare_dependency(
  link_with: static_library('lib', lib_sources, system_sources, catalogue_c,
    dependencies: asm_dep),
  dependencies: asm_dep)
