workbench_sources = []
workbench_deps = []
