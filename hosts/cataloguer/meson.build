# It builds the dialects, so it has only the parts of lib/ that do without them.
cataloguer = executable('cataloguer', 'main.c',
  '../../lib/catalogue.c',
  '../../lib/decode.c',
  '../../lib/file.c',
  '../../lib/typography.c',
  '../terminal/input.c',
  '../terminal/output.c',
  '../terminal/report.c',
  dependencies: asm_dep)
