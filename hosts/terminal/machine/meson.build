machine_sources = []
machine_deps = []
