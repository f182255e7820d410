// Screen readers cannot see into a canvas, so unseen elements over it stand for what it shows.
import type { AccessNode } from '../gui/access-node.ts';
import { element } from './elements.ts';

/** What a screen reader asks of a node. */
export interface MirrorActions {
  focus(key: string): void;
  click(key: string): void;
}

/** Its containment makes each element's fixed position relative to it, however deep that lies. */
const UNSEEN =
  'position:fixed;left:0;top:0;contain:strict;opacity:0;pointer-events:none;user-select:none;-webkit-user-select:none';
const PART = 'position:fixed;overflow:hidden;white-space:pre-wrap;margin:0;outline:0';
/** A live region is heard only if it was in the page before its text. In milliseconds. */
const SETTLING = 150;
/** A message is taken away once it has had time to be said, so that a reader does not come upon it later. */
const LINGERING = 10_000;

/** What was last written to an element, so that only changes are written. */
interface Mirrored {
  readonly element: HTMLElement;
  attributes: Record<string, string>;
  text: string | undefined;
  place: string;
}

/**
 * Keeps a tree of elements like a tree of access nodes. The page's focus stays on the canvas, which names the element
 * that the GUI's focus is on. But once a screen reader has put the page's focus on an element, it moves with the GUI's.
 */
export class AccessMirror {
  private readonly canvas: HTMLCanvasElement;
  private readonly root = element('div', UNSEEN);
  private readonly tree = element('div', '');
  private readonly regions = ['polite', 'assertive'].map((manner) => {
    const region = element('div', PART);
    region.setAttribute('aria-live', manner);
    return region;
  });
  private readonly madeAt = performance.now();
  private readonly keys = new WeakMap<EventTarget, string>();
  private mirrored = new Map<string, Mirrored>();
  private focused: string | undefined;
  private count = 0;
  /** How many messages wait for the regions to settle. */
  private waiting = 0;
  private isMovingFocus = false;
  private offset = [0, 0];

  constructor(canvas: HTMLCanvasElement, actions: MirrorActions, signal: AbortSignal) {
    const { root, tree } = this;
    this.canvas = canvas;
    // Several copies of Gloam may share a page.
    tree.id = `gloam-gui-${Math.random().toString(36).slice(2)}`;
    root.append(tree, ...this.regions);
    canvas.after(root);
    // In an application, screen readers leave the keys to the game. What the page has said of the canvas stands.
    const defaults = { role: 'application', 'aria-owns': tree.id, 'aria-label': canvas.ownerDocument.title || 'Game' };
    for (const [name, value] of Object.entries(defaults))
      if (!canvas.hasAttribute(name)) canvas.setAttribute(name, value);

    const onTarget = (type: string, act: (key: string, event: Event) => void): void =>
      tree.addEventListener(type, (event) => {
        const key = this.keys.get(event.target as EventTarget);
        if (key !== undefined) act(key, event);
      });
    onTarget('click', (key) => actions.click(key));
    onTarget('focusin', (key) => this.isMovingFocus || actions.focus(key));
    for (const type of ['keydown', 'keyup'])
      onTarget(type, (key, event) => {
        // A phone's screen reader works a slider by sending it keys, without giving it the focus.
        if (event.target !== this.active) actions.focus(key);
        const isOnLink = (event.target as Element).matches('[role=link]') && (event as KeyboardEvent).key === 'Enter';
        if (!isOnLink || type === 'keyup') return this.passOn(event as KeyboardEvent);
        event.stopPropagation();
        actions.click(key);
      });
    const view = canvas.ownerDocument.defaultView;
    for (const type of ['scroll', 'resize'])
      view?.addEventListener(type, () => this.align(), { signal, capture: true });
    signal.addEventListener('abort', () => root.remove());
  }

  /** `size` is the canvas's, in the units of the nodes' bounds. */
  show(nodes: readonly AccessNode[], focused: string | undefined, size: readonly number[]): void {
    const { canvas, tree } = this;
    const hadFocus = tree.contains(this.active);
    this.align();
    const before = this.mirrored;
    this.mirrored = new Map();
    this.fill(tree, nodes, before, size);
    const current = focused === undefined ? undefined : this.mirrored.get(focused)?.element;
    if (!current) canvas.removeAttribute('aria-activedescendant');
    else if (canvas.getAttribute('aria-activedescendant') !== current.id)
      canvas.setAttribute('aria-activedescendant', current.id);
    // The page's focus may be on a link, which the GUI's cannot be on. It stays there until the GUI's moves.
    const next = tree.contains(this.active) ? focused !== this.focused && current : (current ?? canvas);
    this.focused = focused;
    if (!hadFocus || !next || next === this.active) return;
    this.isMovingFocus = true;
    next.focus({ preventScroll: true });
    this.isMovingFocus = false;
  }

  /** Each message is an element of its own, so that one which repeats the last is heard too. */
  announce(text: string, isUrgent: boolean): void {
    const message = element('div', '', text);
    const wait = this.madeAt + SETTLING - performance.now();
    const say = (): void => {
      this.regions[Number(isUrgent)].append(message);
      setTimeout(() => message.remove(), LINGERING);
    };
    if (wait > 0 || this.waiting > 0) {
      this.waiting++;
      setTimeout(() => (this.waiting--, say()), SETTLING);
    } else say();
  }

  private get active(): Element | null {
    return (this.canvas.getRootNode() as Document).activeElement;
  }

  /** Lays it over the canvas, whatever its position is measured from, so that exploring by touch finds each part. */
  private align(): void {
    const { canvas, root, offset } = this;
    const [wanted, now] = [canvas.getBoundingClientRect(), root.getBoundingClientRect()];
    const scale = now.width / root.offsetWidth || 1;
    const misses = [wanted.x - now.x, wanted.y - now.y, wanted.width - now.width, wanted.height - now.height];
    if (misses.every((miss) => Math.abs(miss) < 1)) return;
    this.offset = offset.map((at, axis) => at + misses[axis] / scale);
    const [left, top, width, height] = [...this.offset, canvas.offsetWidth, canvas.offsetHeight].map((px) => `${px}px`);
    Object.assign(root.style, { left, top, width, height });
  }

  private fill(
    parent: HTMLElement,
    nodes: readonly AccessNode[],
    before: ReadonlyMap<string, Mirrored>,
    size: readonly number[],
  ): void {
    const wanted = nodes.map((node) => this.update(node, before, size));
    // An element that is moved loses the focus, so those that are in order are left where they are.
    const staying = new Set<Node>(wanted);
    for (const child of [...parent.children]) if (!staying.has(child)) child.remove();
    let next = parent.firstElementChild;
    for (const child of wanted) {
      if (child === next) next = next.nextElementSibling;
      else parent.insertBefore(child, next);
    }
  }

  private update(node: AccessNode, before: ReadonlyMap<string, Mirrored>, size: readonly number[]): HTMLElement {
    const { key, role, text, aria, bounds, takesFocus, children } = node;
    const mirrored = before.get(key) ?? this.create(key);
    this.mirrored.set(key, mirrored);
    const { element } = mirrored;
    const attributes: Record<string, string> = {};
    if (role !== 'text') attributes.role = role;
    if (takesFocus || role === 'link') attributes.tabindex = '-1';
    for (const [name, value] of Object.entries(aria)) if (value !== undefined) attributes[`aria-${name}`] = `${value}`;
    for (const name in mirrored.attributes) if (!(name in attributes)) element.removeAttribute(name);
    for (const name in attributes)
      if (attributes[name] !== mirrored.attributes[name]) element.setAttribute(name, attributes[name]);
    if (text !== mirrored.text) element.textContent = text ?? '';
    const [left, top, width, height] = [bounds.x, bounds.y, bounds.width, bounds.height].map(
      (length, i) => `${((100 * length) / size[i % 2]).toFixed(2)}%`,
    );
    const place = left + top + width + height;
    if (place !== mirrored.place) Object.assign(element.style, { left, top, width, height });
    Object.assign(mirrored, { attributes, text, place });
    this.fill(element, children, before, size);
    return element;
  }

  private create(key: string): Mirrored {
    const made = element('div', PART);
    made.id = `${this.tree.id}-${++this.count}`;
    this.keys.set(made, key);
    return { element: made, attributes: {}, text: undefined, place: '' };
  }

  /** The keys are the game's, as they would be on the canvas, and the page must hear none of them twice. */
  private passOn(event: KeyboardEvent): void {
    const { canvas } = this;
    const { type, key, code, repeat, shiftKey, ctrlKey, altKey, metaKey } = event;
    const copy = { key, code: code || key, repeat, shiftKey, ctrlKey, altKey, metaKey };
    event.stopPropagation();
    const isKept = !canvas.dispatchEvent(
      new KeyboardEvent(type, { ...copy, bubbles: true, cancelable: true, composed: true }),
    );
    if (isKept) event.preventDefault();
    // Tab then goes on from the canvas, and so leaves the game either way.
    else if (type === 'keydown' && key === 'Tab') canvas.focus({ preventScroll: true });
  }
}
