typed_sources = []
