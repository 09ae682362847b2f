libcommon = static_library('common',
  'dialect.c',
  'keywords.c',
  'program.c',
  'source.c',
  catalogue_c,
  link_with: libfiles,
  dependencies: [asm_dep, tbil_dep])
common_dep = declare_dependency(link_with: libcommon, dependencies: [asm_dep, tbil_dep])
