// The built-in dialects and their examples. tools/build.ts gathers them from dialects/.

import type { Sources } from "../engine/assembler";

export interface Example {
  name: string;
  program: string;
}

export interface BuiltinDialect {
  name: string;
  title: string;
  examples: Example[];
}

export interface Catalogue {
  dialects: BuiltinDialect[];
  sources: Sources;
}
