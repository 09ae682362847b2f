fs = import('fs')
check_dep = dependency('check', required: false, disabler: true)
python = find_program('python3', required: false, disabler: true)

test('floors', python, args: [files('test_floors.py'), meson.project_build_root()], depends: tbil)

# For the tests in Python that run the command: see support/base.py.
command_environment = {
  'TBIL': tbil.full_path(),
  'TBIL_EDITOR': editor,
  'TBIL_SANITIZER': get_option('b_sanitize'),
  'TBIL_Z80': z80ex.found().to_string(),
  'PYTHONPATH': meson.current_source_dir(),
  'PYTHONDONTWRITEBYTECODE': '1',
}
of_command = {'env': command_environment, 'depends': tbil, 'timeout': 120}

subdir('il')
subdir('vm')
subdir('asm')
subdir('lib')
subdir('tools')
subdir('hosts/terminal')
subdir('hosts/ports')
subdir('dialects')
subdir('docs')
subdir('fuzz')
