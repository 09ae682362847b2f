inspect_sources = files(
  'command_check.c',
  'command_grammar.c',
  'explore.c',
  'proofread.c',
  'steps.c',
  'wording.c',
)
inspect_deps = []
