/** Strings among the children become text, never markup. The style is set through the DOM, which any content policy allows. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  style: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  made.style.cssText = style;
  made.append(...children);
  return made;
}

/** A click leaves the focus with the game, so that its keys do not press the button again. */
export function button(label: string, onClick: () => void, style = ''): HTMLButtonElement {
  const made = element('button', style, label);
  made.addEventListener('click', onClick);
  made.addEventListener('mousedown', (event) => event.preventDefault());
  return made;
}
