check_sources = files(
  'check.c',
  'flow.c',
  'keywords.c',
  'progress.c',
  'report.c',
  'stacks.c',
)
