inspect_sources = []
inspect_deps = []
