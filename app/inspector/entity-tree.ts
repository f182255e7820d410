import { GameObject } from '../../components/transform/game-object.ts';
import type { Entity, Row } from '../../src/ecs/entity.ts';
import { includeDisabled } from '../../src/ecs/query.ts';
import type { World } from '../../src/ecs/world.ts';
import { button, element } from '../../src/platform/elements.ts';

/** A search finds the rest. */
const MOST_LINES = 200;
const PLAIN_BUTTON = 'all: unset; cursor: pointer; white-space: nowrap; overflow: hidden; text-overflow: ellipsis;';

interface EntityLine {
  readonly entity: Entity;
  readonly depth: number;
  readonly label: string;
  readonly mark: string;
  readonly style: string;
}

/** The entities, under their parents. */
export class EntityTree {
  readonly element: HTMLElement;
  private readonly world: World;
  private readonly select: (entity: Entity) => void;
  private readonly search = element('input', 'box-sizing: border-box; width: 100%; font: inherit');
  private readonly list = element('div', 'max-height: 30vh; overflow: auto; line-height: 1.6');
  private readonly open = new Set<Entity>();
  private selected: Entity | undefined;
  private shown = '';

  constructor(world: World, select: (entity: Entity) => void) {
    this.world = world;
    this.select = select;
    this.search.placeholder = 'Find by name or component';
    this.search.addEventListener('input', () => this.refresh(this.selected));
    this.element = element('div', 'padding: 0 4px', this.search, this.list);
  }

  /** Unfolds an entity's ancestors. */
  reveal(entity: Entity | undefined): void {
    const { world } = this;
    let row: Row | undefined = entity === undefined ? entity : world.row(entity);
    while (row !== undefined && (row = world.hierarchy.parentOf(row)) !== undefined) this.open.add(world.entity(row));
  }

  refresh(selected: Entity | undefined): void {
    const isNewChoice = selected !== this.selected;
    this.selected = selected;
    const lines = this.lines();
    if (this.shown === (this.shown = JSON.stringify(lines))) return;
    const rows = lines.map(({ entity, depth, label, mark, style }) => {
      const toggle = (): void => {
        if (!this.open.delete(entity)) this.open.add(entity);
        this.refresh(this.selected);
      };
      const choose = (): void => void (this.world.alive(entity) && this.select(entity));
      const [fold, name] = [
        button(mark, toggle, `${PLAIN_BUTTON} flex: 0 0 12px`),
        button(label, choose, PLAIN_BUTTON + style),
      ];
      return element('div', `display: flex; padding-left: ${Math.min(depth, 12) * 10}px`, fold, name);
    });
    this.list.replaceChildren(...rows, lines.length === MOST_LINES ? 'Search to find more.' : '');
    if (isNewChoice) rows[lines.findIndex(({ entity }) => entity === selected)]?.scrollIntoView({ block: 'nearest' });
  }

  private lines(): EntityLine[] {
    const { world } = this;
    const wanted = this.search.value.trim().toLowerCase();
    const lines: EntityLine[] = [];
    const add = (row: Row, depth: number): void => {
      const entity = world.entity(row);
      const name = world.has(row, GameObject) ? world.columns(GameObject).name[row] : '';
      const components = world.components(row).map((component) => component.name);
      const label = `${row} ${name && `"${name}" `}${components.filter((one) => one !== 'Transform' && one !== 'GameObject').join(', ')}`;
      if (wanted && ![name, ...components].join(' ').toLowerCase().includes(wanted)) return;
      const children = wanted ? [] : [...world.hierarchy.childrenOf(row)];
      const style = `${entity === this.selected ? 'color: #ff0;' : ''}${world.enabled(row) ? '' : 'opacity: 0.5'}`;
      lines.push({ entity, depth, label, mark: children.length === 0 ? '' : this.open.has(entity) ? '-' : '+', style });
      for (const child of this.open.has(entity) ? children : []) if (lines.length < MOST_LINES) add(child, depth + 1);
    };
    for (const row of world.query(includeDisabled).rows) {
      if (lines.length === MOST_LINES) break;
      if (wanted || world.hierarchy.parentOf(row) === undefined) add(row, 0);
    }
    return lines;
  }
}
