foreach name : ['in_place', 'variables']
  test(name,
    executable('test_' + name, 'test_' + name + '.c',
      dependencies: [check_dep, lib_dep],
      build_by_default: false),
    suite: 'lib')
endforeach
