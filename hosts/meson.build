subdir('common')
subdir('terminal')
