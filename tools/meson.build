tools_sources = files(
  'check_basic/explore.c',
  'check_basic/path.c',
  'check_basic/proofread.c',
  'check_basic/steps.c',
  'check_basic/typist.c',
  'check_basic/wording.c',
  'check_il/check.c',
  'check_il/keywords.c',
  'check_il/phrase.c',
  'check_il/progress.c',
  'check_il/report.c',
  'check_il/stacks.c',
  'flow/flow.c',
  'grammar/automaton.c',
  'grammar/ebnf.c',
  'grammar/grammar.c',
  'grammar/heads.c',
  'grammar/pattern.c',
  'grammar/railroad.c',
  'grammar/reader.c',
  'grammar/rules.c',
  'grammar/tidy.c',
)

tools_dep = declare_dependency(
  link_with: static_library('tools', tools_sources, dependencies: lib_dep),
  dependencies: lib_dep)
