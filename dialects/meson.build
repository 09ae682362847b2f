# The built-in dialects. Each is NAME/NAME.il, with the other .il files beside it.
dialect_names = ['pcc', 'palo-alto', 'sherry', 'tbx', 'tarbell', 'tdl']

# The part of hosts/common that does without the dialects, and so can serve to build them.
common = '../hosts/common'
libfiles = static_library('files',
  common / 'catalogue.c',
  common / 'decode.c',
  common / 'file.c',
  common / 'output.c',
  common / 'report.c',
  common / 'typography.c',
  include_directories: root)
embed = executable('embed', common / 'embed.c',
  include_directories: root,
  link_with: libfiles,
  dependencies: asm_dep)

image_names = []
foreach name : dialect_names
  image_names += name + '.ilb'
endforeach
embedded = custom_target('dialects',
  output: ['catalogue.c'] + image_names,
  depfile: 'catalogue.d',
  command: [embed, meson.current_source_dir(), '@OUTDIR@', dialect_names],
  build_by_default: true)

catalogue_c = embedded[0]
dialect_images = {}
foreach index : range(dialect_names.length())
  name = dialect_names[index]
  dialect_images += {name: embedded[index + 1]}
  install_subdir(name / 'examples',
    install_dir: get_option('datadir') / 'tbil' / 'examples' / name,
    strip_directory: true)
endforeach
