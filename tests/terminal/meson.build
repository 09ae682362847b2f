test('decode',
  executable('test_decode', 'test_decode.c',
    dependencies: [check_dep, tools_dep],
    build_by_default: false),
  suite: 'terminal')

terminal_environment = {'TBIL': tbil.full_path(), 'PYTHONDONTWRITEBYTECODE': '1'}
if get_option('b_sanitize') != 'none'
  terminal_environment += {'TBIL_SANITIZED': '1'}
endif
foreach name : ['command', 'files', 'manual', 'terminal']
  test(name, python,
    args: files('test_' + name + '.py'),
    env: terminal_environment,
    depends: tbil,
    suite: 'terminal',
    timeout: 120)
endforeach
