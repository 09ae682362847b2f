// The message under the toolbar. News fades by itself; a warning stays until it is dismissed.

import { button, element, part } from "./dom";

export interface Action {
  label: string;
  act(): void;
}

const NEWS_MS = 6000;

function show(kind: "news" | "warning", message: string, action?: Action): HTMLElement {
  const notice = element("div", `notice ${kind}`, element("p", "", message));
  const dismiss = () => notice.remove();

  notice.role = kind === "warning" ? "alert" : "status";
  if (action) {
    notice.append(
      button("", action.label, () => {
        dismiss();
        action.act();
      }),
    );
  }
  notice.append(button("quiet", "Dismiss", dismiss));
  part("notices").querySelector(`.${kind}`)?.remove();
  part("notices").append(notice);
  return notice;
}

/** With an action, it stays. */
export function tell(message: string, action?: Action): void {
  const notice = show("news", message, action);
  if (!action) setTimeout(() => notice.remove(), NEWS_MS);
}

export function warn(message: string): void {
  show("warning", message);
}
