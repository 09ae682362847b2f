test('variables',
  executable('test_variables', 'test_variables.c',
    dependencies: [check_dep, lib_dep],
    build_by_default: false),
  suite: 'lib')
