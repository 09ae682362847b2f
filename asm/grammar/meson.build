grammar_sources = files(
  'automaton.c',
  'ebnf.c',
  'grammar.c',
  'heads.c',
  'pattern.c',
  'railroad.c',
  'reader.c',
  'tidy.c',
)
