# It builds the dialects, so it has only the parts of lib/ that do without them.
cataloguer = executable('cataloguer', 'main.c',
  '../../lib/catalogue.c',
  '../../lib/decode.c',
  '../../lib/path.c',
  '../../lib/system/file.c',
  '../../lib/typography.c',
  '../terminal/output.c',
  '../terminal/report.c',
  dependencies: asm_dep)
