python = find_program('python3', required: false, disabler: true)
