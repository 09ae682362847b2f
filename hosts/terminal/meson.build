subdir('machine')
subdir('workbench')

terminal_sources = files(
  'command_asm.c',
  'command_check.c',
  'command_dialects.c',
  'command_dis.c',
  'command_grammar.c',
  'command_run.c',
  'console.c',
  'driver.c',
  'driver_jobs.c',
  'editor.c',
  'input.c',
  'interrupt.c',
  'keyboard.c',
  'main.c',
  'options.c',
  'output.c',
  'report.c',
  'screen.c',
  'script.c',
  'slash.c',
  'why.c',
  'trace.c',
)

# Not through pkg-config, whose flags for it ask for an older POSIX than ours.
readline = cc.find_library('readline')

terminal_dep = declare_dependency(
  sources: [terminal_sources, machine_sources, workbench_sources],
  compile_args: '-DTBIL_VERSION="@0@"'.format(meson.project_version()),
  dependencies: [tools_dep, readline, machine_deps, workbench_deps])

install_man('tbil.1')
install_data('tbil.bash',
  install_dir: get_option('datadir') / 'bash-completion' / 'completions',
  rename: 'tbil')
