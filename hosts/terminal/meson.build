subdir('machine')
subdir('inspect')
subdir('workbench')

terminal_sources = files(
  'command_dialects.c',
  'command_run.c',
  'console.c',
  'editor.c',
  'interrupt.c',
  'keyboard.c',
  'main.c',
  'options.c',
  'screen.c',
  'session.c',
  'session_files.c',
  'slash.c',
  'trace.c',
)
foreach name : ['command_asm.c', 'command_dis.c']
  if fs.exists(name)
    terminal_sources += files(name)
  endif
endforeach

# Not through pkg-config, whose flags for it ask for an older POSIX than ours.
readline = cc.find_library('readline')

terminal_dep = declare_dependency(
  sources: [terminal_sources, machine_sources, inspect_sources, workbench_sources],
  compile_args: '-DTBIL_VERSION="@0@"'.format(meson.project_version()),
  dependencies: [common_dep, readline, machine_deps, inspect_deps, workbench_deps])
