test('disk', executable('test_disk', 'test_disk.c', disk_sources,
  include_directories: root, dependencies: check_dep), suite: 'machine')

sherry_c = custom_target(input: '../../dialects/sherry/sherry.il', output: 'sherry.c',
  command: [tbil, 'asm', '@INPUT@', '--format', 'c', '-o', '@OUTPUT@'])
lights = executable('lights', '../../docs/examples/lights.c', sherry_c, dependencies: public_dep)

foreach topic : ['bus', 'waiting', 'tbi', 'folder', 'dialects', 'modern']
  test(topic, python, args: ['-B', '-m', 'unittest', 'test_' + topic],
    env: {'TBIL': tbil.full_path(), 'LIGHTS': lights.full_path(),
          'TBIL_Z80': z80ex.found().to_string()},
    depends: [tbil, lights], workdir: meson.current_source_dir(), suite: 'machine', timeout: 120)
endforeach
