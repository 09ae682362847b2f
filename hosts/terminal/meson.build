subdir('machine')
subdir('inspect')
subdir('workbench')
