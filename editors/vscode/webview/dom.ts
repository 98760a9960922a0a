/** Builds elements. Strings only ever become text nodes or attribute values. */

export type Child = Node | string | false | null | undefined;
type Attributes = Record<string, string | number | boolean | undefined | ((event: never) => void)>;

function fill<E extends Element>(element: E, attributes: Attributes, children: Child[]): E {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function")
      element.addEventListener(name.slice(2), value as EventListener);
    else if (value !== undefined && value !== false) element.setAttribute(name, String(value));
  }
  return replace(element, ...children);
}

export function replace<E extends Element>(element: E, ...children: Child[]): E {
  element.replaceChildren(...children.filter((child): child is Node | string => Boolean(child)));
  return element;
}

export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  return fill(document.createElement(tag), attributes, children);
}

export function s<Tag extends keyof SVGElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): SVGElementTagNameMap[Tag] {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/** `classes({node: true, head: false})` is "node". */
export function classes(flags: Record<string, unknown>): string {
  return Object.keys(flags)
    .filter((name) => flags[name])
    .join(" ");
}

export function icon(name: string): HTMLElement {
  return h("span", { class: `codicon codicon-${name}`, "aria-hidden": "true" });
}

export function iconButton(name: string, title: string, onclick: () => void): HTMLButtonElement {
  return h(
    "button",
    { type: "button", class: "icon", title, "aria-label": title, onclick },
    icon(name),
  );
}

/** Calls `submit` on Enter, but not on the Enter that ends an input method's composition. */
export function textField(attributes: Attributes, submit?: () => void): HTMLInputElement {
  const onkeydown = (event: KeyboardEvent) => {
    if (event.key === "Enter" && !event.isComposing) submit?.();
  };
  return h("input", { type: "text", spellcheck: "false", onkeydown, ...attributes });
}
