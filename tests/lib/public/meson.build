# libtbil as others get it. install.sh, which is `./dev dist`, tries it installed and from a wrap.
test('exports', python,
  args: [files('test_exports.py'), libtbil, libtbil_shared, public_headers],
  suite: 'lib')

sherry_image = custom_target(output: 'sherry.c',
  input: '../../../dialects/sherry/sherry.il',
  command: [tbil, 'asm', '@INPUT@', '-o', '@OUTPUT@'])
programs = {'release': ['release.c', sherry_image], 'own_names': ['own_names.c']}

foreach kind, library : {'static': libtbil, 'shared': libtbil_shared}
  foreach name, sources : programs
    test(name + ', ' + kind,
      executable(name + '_' + kind, sources,
        link_with: library,
        dependencies: [public_dep.partial_dependency(includes: true, sources: true), libm],
        build_by_default: false),
      suite: 'lib')
  endforeach
endforeach
