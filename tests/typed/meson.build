foreach topic : ['decimal', 'programs', 'files', 'break', 'tdl', 'memory', 'instructions']
  test(topic, python, args: ['-B', '-m', 'unittest', 'test_' + topic],
    env: {'TBIL': tbil.full_path(), 'TBIL_Z80': z80ex.found().to_string(),
          'TBIL_SANITIZER': get_option('b_sanitize')},
    depends: tbil, workdir: meson.current_source_dir(), suite: 'typed', timeout: 120)
endforeach
