subdir('check')
subdir('grammar')
