# The ports that need a cross compiler are tested by hosts/ports.sh.
test('amalgamation', find_program('amalgamation.sh'), args: tbil, suite: 'ports', timeout: 120)
