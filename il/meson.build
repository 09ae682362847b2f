il_freestanding = files('image.c')
il_sources = files('instruction.c', 'verify.c')
