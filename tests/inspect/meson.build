foreach name : ['check_il', 'check_program', 'grammar']
  test(name, python,
    args: ['-B', files('test_' + name + '.py')],
    env: {'TBIL': tbil.full_path()},
    depends: tbil,
    suite: 'inspect')
endforeach
