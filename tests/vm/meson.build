rig = static_library('rig', 'rig.c', dependencies: [check_dep, asm_dep], build_by_default: false)

foreach name : ['loader', 'instructions', 'host']
  test(name,
    executable('test_' + name, 'test_' + name + '.c',
      link_with: rig,
      dependencies: [check_dep, asm_dep, tbil_dep],
      build_by_default: false),
    suite: 'vm')
endforeach

foreach script : ['typed/test_decimal.py', 'typed/test_instructions.py', 'typed/test_memory.py']
  test(script, python, args: files(script), kwargs: of_command, suite: 'vm')
endforeach

subdir('fast')
