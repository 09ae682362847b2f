# A user's project. install.sh puts docs/examples/embed.c here, and a wrap in subprojects/.
project('parent', 'c', default_options: ['warning_level=3', 'werror=true'])

tbil = dependency('tbil', fallback: 'tbil')
test('embed', executable('embed', 'embed.c', dependencies: tbil))
