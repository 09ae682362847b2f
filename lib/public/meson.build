# libtbil as others get it. This folder of the build has the public headers and no others, so
# `#include <tbil.h>` reads the same in a subproject as after an installation.
public_headers = files('../../vm/tbil.h', '../../vm/tbil_board.h', '../tbil_embed.h')
header_copies = []
foreach header : public_headers
  header_copies += import('fs').copyfile(header)
endforeach

# The floors call each other by short names, which must not meet a user's. So they are linked into
# one object, in which only the names that start with tbil_ stay global.
floors = [libchoice, liblib, libasm, libvm]
objcopy = find_program('objcopy', 'llvm-objcopy', required: false)
if objcopy.found() and cc.get_linker_id().startswith('ld.')
  prefix = cc.symbols_have_underscore_prefix() ? '_tbil_' : 'tbil_'
  flags = ['-r', '-nostdlib']
  foreach flag : get_option('c_link_args')
    flags += flag.startswith('-m') or flag.startswith('--target=') ? flag : []
  endforeach
  if get_option('b_lto')
    flags += ['-flto', cc.get_supported_link_arguments('-flinker-output=nolto-rel')]
  endif
  # Or a helper that the compiler shares among objects, such as x86's thunks, would be discarded.
  flags += cc.get_supported_link_arguments('-Wl,--force-group-allocation')

  joined = custom_target(output: 'joined.o',
    input: floors,
    command: [cc.cmd_array(), flags, '-o', '@OUTPUT@',
      '-Wl,--whole-archive', '@INPUT@', '-Wl,--no-whole-archive'])
  sealed = custom_target(output: 'tbil.o',
    input: joined,
    command: [objcopy, '--wildcard', '--keep-global-symbol=' + prefix + '*', '@INPUT@', '@OUTPUT@'])
  contents = {'sources': sealed}
else
  warning('without objcopy and a GNU-style linker, libtbil exports its inner names too')
  contents = {'link_whole': floors}
endif

if meson.is_subproject()
  libtbil = static_library('tbil', kwargs: contents)
else
  libtbil = static_library('tbil', kwargs: contents, install: true)
  libtbil_shared = shared_library('tbil', kwargs: contents,
    version: meson.project_version(),
    dependencies: libm,
    install: true)
  install_headers(public_headers)
  # Outside the system's own folders, a program could not find the shared library by itself.
  import('pkgconfig').generate(libtbil_shared,
    description: 'BASIC for C and C++ programs',
    libraries: [libm, get_option('prefix') == '/usr' ? [] : '-Wl,-rpath,${rundir}'],
    variables: 'rundir=${libdir}',
    uninstalled_variables: {'rundir': meson.current_build_dir()})
endif

public_dep = declare_dependency(link_with: libtbil,
  sources: header_copies,
  include_directories: include_directories('.'),
  dependencies: libm)
meson.override_dependency('tbil', public_dep)
