lexer = custom_target('lexer',
  input: 'lexer.re',
  output: 'lexer.c',
  command: [find_program('re2c'), '-W', '--no-generation-date', '@INPUT@', '-o', '@OUTPUT@'])

asm_sources = files(
  'arena.c',
  'asm.c',
  'code.c',
  'cursor.c',
  'diagnostic.c',
  'directives.c',
  'functions.c',
  'layout.c',
  'link.c',
  'listing.c',
  'model.c',
  'names.c',
  'operands.c',
  'parser.c',
  'rules/checks.c',
  'rules/expand.c',
  'rules/parser.c',
  'rules/tidy.c',
  'source.c',
  'styles.c',
  'values.c',
  'vocabulary.c',
  'writer.c',
)

libasm = static_library('asm', lexer, asm_sources,
  dependencies: tbil_dep)
asm_dep = declare_dependency(link_with: libasm, dependencies: tbil_dep)
