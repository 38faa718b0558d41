import type { Rectangle } from '../render/camera/viewport.ts';

/** A press that moves further is a drag. */
export const TAP_PIXELS = 6;

export function byId<Kind extends HTMLElement = HTMLElement>(id: string): Kind {
  const found = document.getElementById(id);
  if (!found) throw new Error(`The page has no element "${id}".`);
  return found as Kind;
}

/** Strings among the children become text, never markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<HTMLElementTagNameMap[Tag]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export function textButton(label: string, onclick: () => void): HTMLButtonElement {
  return element('button', { type: 'button', onclick }, label);
}

/** A button that shows one of the icons in index.html. */
export function iconButton(icon: string, label: string, onclick: () => void): HTMLButtonElement {
  const [svg, use] = ['svg', 'use'].map((tag) => document.createElementNS('http://www.w3.org/2000/svg', tag));
  use.setAttribute('href', `#i-${icon}`);
  svg.ariaHidden = 'true';
  svg.append(use);
  return element('button', { type: 'button', ariaLabel: label, title: label, onclick }, svg);
}

export function usesTouch(): boolean {
  return matchMedia('(pointer: coarse)').matches;
}

export function placeBox({ style }: HTMLElement, { x, y, width, height }: Rectangle): void {
  Object.assign(style, { left: `${x}px`, top: `${y}px`, width: `${width}px`, height: `${height}px` });
}
