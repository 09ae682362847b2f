// The playground in a browser. The files of page/ share one Chromium.

import "./page/terminal";
import "./page/il";
import "./page/stepping";
import "./page/work";
import "./page/links";
import "./page/access";

import { closeAfterVisits } from "./browser";

await closeAfterVisits();
