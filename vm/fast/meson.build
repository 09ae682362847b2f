fast_sources = []
