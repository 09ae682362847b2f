subdir('public')

# Meson would have glibc fill each of the fast engine's many caches.
unfilled = {'MALLOC_PERTURB_': '0'}

foreach name : ['decode', 'in_place', 'variables']
  test(name,
    executable('test_' + name, 'test_' + name + '.c',
      dependencies: [check_dep, lib_dep],
      build_by_default: false),
    suite: 'lib')
endforeach

test('embed',
  executable('test_embed',
    'embed/devices.c',
    'embed/dialects.c',
    'embed/fixture.c',
    'embed/functions.c',
    'embed/running.c',
    'embed/variables.c',
    c_args: '-DSOURCE_ROOT="@0@"'.format(meson.project_source_root()),
    dependencies: [check_dep, public_dep],
    build_by_default: false),
  env: unfilled,
  suite: 'lib',
  timeout: 120)

test('threads',
  executable('test_threads', 'test_threads.c',
    dependencies: [check_dep, public_dep, dependency('threads')],
    build_by_default: false),
  env: unfilled,
  suite: 'lib',
  timeout: 120)

test('disk',
  executable('test_disk', 'system/test_disk.c', disk_sources,
    include_directories: root,
    dependencies: check_dep,
    build_by_default: false),
  suite: 'lib')
test('folder', python, args: files('system/test_folder.py'), kwargs: of_command, suite: 'lib')

# For ../dialects.
embedded_image = executable('embedded_image', 'embedded_image.c',
  dependencies: lib_dep,
  build_by_default: false)
