machine_sources = files('loader.c', 'machine.c')

# libz80ex has no pkg-config file.
z80ex = cc.find_library('z80ex', has_headers: 'z80ex/z80ex.h', required: get_option('z80'))
machine_deps = [z80ex, declare_dependency(compile_args: '-DTBIL_WITH_Z80=@0@'.format(z80ex.found().to_int()))]
if z80ex.found()
  machine_sources += files('processor.c')
endif
