test('decode',
  executable('test_decode', 'test_decode.c',
    dependencies: [check_dep, tools_dep],
    build_by_default: false),
  suite: 'terminal')

terminal_environment = {'TBIL': tbil.full_path(), 'TBIL_EDITOR': editor, 'PYTHONDONTWRITEBYTECODE': '1'}
if get_option('b_sanitize') != 'none'
  terminal_environment += {'TBIL_SANITIZED': '1'}
endif
foreach name : ['command', 'encoding', 'files', 'manual', 'newcomer', 'signals', 'terminal']
  test(name, python,
    args: files('test_' + name + '.py'),
    env: terminal_environment,
    depends: tbil,
    suite: name == 'manual' ? 'terminal' : ['terminal', 'systems'],
    timeout: 120)
endforeach

# The same command with the other line editor.
libedit = cc.find_library('edit', has_headers: 'editline/readline.h', required: false)
if editor == 'readline' and libedit.found()
  with_libedit = executable('tbil-libedit', '../../hosts/terminal/editor.c',
    objects: tbil.extract_all_objects(recursive: false),
    c_args: '-DTBIL_WITH_READLINE=0',
    dependencies: [tools_dep, machine_deps, libedit, dependency('iconv')],
    build_by_default: false)
  test('terminal, libedit', python,
    args: files('test_terminal.py'),
    env: terminal_environment + {'TBIL': with_libedit.full_path(), 'TBIL_EDITOR': 'libedit'},
    depends: with_libedit,
    suite: 'terminal',
    timeout: 120)
endif
