// usage: serve PORT

import { serve } from "./server";

const port = process.argv[2] ?? "";

try {
  const { url } = await serve("build/site", Number(port));
  console.log(`The playground is at ${url}  (Control-C ends it)`);
} catch (error) {
  console.error(`cannot serve on port ${port}: ${(error as Error).message}`);
  process.exitCode = 1;
}
