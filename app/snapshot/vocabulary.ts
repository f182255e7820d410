import { Assets } from '../../components/asset/assets.ts';
import { SceneStack } from '../../components/scene/scene-stack.ts';
import { PartIndex } from '../../src/asset/asset-parts.ts';
import { isComponent, parseValues, type AnyComponent } from '../../src/ecs/component.ts';
import type { Resource } from '../../src/ecs/resource.ts';
import type { World } from '../../src/ecs/world.ts';
import { show, suggest } from '../../src/errors.ts';
import { isFilter, type Filter } from '../../src/filter/filter.ts';
import { Animation, createAnimation, type AnimationOptions } from '../../src/flipbook/animation.ts';
import type { Frame } from '../../src/image/frame.ts';
import { shaderFactory, type ShaderDefinition } from '../../src/material/constants.ts';
import { isMaterial } from '../../src/material/material.ts';
import { ParticleEffect, type EmitterOptions } from '../../src/particle/effect.ts';
import { Shape, type Piece } from '../../src/physics/shape.ts';
import { holdsCode, isEventType } from '../../src/snapshot/data.ts';
import { refuseFile } from '../../src/snapshot/file.ts';
import { isContainer, type Kind } from '../../src/snapshot/graph.ts';
import type { Migrator } from '../../src/snapshot/migrations.ts';
import { CanvasFont } from '../../src/text/canvas-font.ts';
import { assetKind } from './assets.ts';
import { builtInKinds, definitionsOf } from './sections.ts';

const isResource = (value: object): value is Resource<unknown> => 'create' in value && 'saved' in value;
const isShader = (value: object): value is Filter => isFilter(value) || isMaterial(value);

/** How a snapshot refers to what is not data: by an asset's address, by a name, or by what it was made from. */
export class Vocabulary {
  readonly kinds: readonly Kind[];
  /** Changes to shared things, which must wait until the whole snapshot has proved good. */
  readonly deferred: (() => void)[] = [];
  /** What those changes are made to. */
  readonly shared: object[] = [];
  private readonly components = new Map<string, AnyComponent>();
  private readonly resources = new Map<string, Resource<unknown>>();
  private readonly shaders = new Map<string, ShaderDefinition>();
  private readonly named = new Map<string, object>();
  private readonly index = new PartIndex();
  private readonly migrator: Migrator;

  /** With `held`, whatever has no other form is kept there, which does for a copy that stays in memory. */
  constructor(world: World, definitions: object, migrator: Migrator, held?: object[]) {
    this.migrator = migrator;
    for (const { definition } of world.registry.namedStores()) this.learn(definition);
    for (const resource of world.resources.keys()) this.learn(resource);
    for (const scene of world.resource(SceneStack).plugged) this.learn(scene, scene.name);
    // A game may have a component of its own with the name of a built-in one that it does not use.
    const isShadowed = (value: object, key: string): boolean =>
      key.startsWith('gloam.') && isComponent(value) && this.components.has(value.name);
    for (const [key, value] of Object.entries({ ...definitionsOf(world), ...definitions }))
      if (Object(value) === value && !isShadowed(value as object, key)) this.learn(value as object, key);

    const hold = (value: object): number[] | undefined => held && [held.push(value) - 1];
    this.kinds = [
      {
        name: 'component',
        save: (value) => (isComponent(value) ? [value.name] : undefined),
        load: (name: string) => this.component(name),
        leavesNoGap: true,
      },
      {
        name: 'shader',
        save: (value) =>
          isShader(value)
            ? [hold(value)?.[0] ?? this.index.addressOf(value)?.path, value.definition.name, { ...value.constants }]
            : undefined,
        load: (key: number | string | undefined, name: string, constants: object) => {
          if (typeof key === 'string' ? this.isGone(this.named, key) : this.isGone(this.shaders, name))
            return undefined;
          const now = this.migrateConstants(name, constants);
          if (key === undefined) return shaderFactory(this.find(this.shaders, 'material or filter', name))(now);
          const shader = (typeof key === 'number' ? held?.[key] : this.find(this.named, 'value', key)) as Filter;
          parseValues(shader.definition.schema, now);
          this.shared.push(shader);
          this.deferred.push(() => shader.set(now));
          return shader;
        },
        leavesNoGap: true,
      },
      {
        name: 'named',
        save: (value) => flatten(this.index.addressOf(value)),
        load: (key: string, ...part: string[]) =>
          this.isGone(this.named, key)
            ? undefined
            : part.reduce(
                (owner, name) =>
                  this.index.partsOf(owner).get(name) ?? refuseFile('snapshot', `${key} has no ${name}.`),
                this.find(this.named, 'value', key),
              ),
      },
      assetKind(world.resource(Assets), migrator, held !== undefined),
      ...MADE_KINDS,
      {
        name: 'held',
        save: (value) => (isContainer(value) && !isEventType(value) ? undefined : hold(value)),
        load: (at: number) => held?.[at],
      },
      ...builtInKinds(),
    ];
  }

  /** The component that had a name, unless a migration removes it. */
  component(name: string): AnyComponent | undefined {
    return this.migrator.name(name) === undefined ? undefined : this.find(this.components, 'component', name);
  }

  resource(name: string): Resource<unknown> | undefined {
    return this.migrator.name(name) === undefined ? undefined : this.find(this.resources, 'resource', name);
  }

  /** Whether a stored name is still in use, and is that of no known component or resource. */
  lacks(saved: string): boolean {
    const name = this.migrator.name(saved);
    return name !== undefined && !this.components.has(name) && !this.resources.has(name);
  }

  /** Whether a snapshot can refer to something by a name. */
  knows(value: object): boolean {
    return this.index.addressOf(value) !== undefined;
  }

  private learn(value: object, key?: string): void {
    if (isComponent(value)) return void this.components.set(value.name, value);
    if (isResource(value)) return void (value.saved && this.resources.set(value.name, value));
    const { definition } = value as Partial<Filter>;
    if (definition?.schema) this.shaders.set(definition.name, definition);
    if (key === undefined) return;
    this.named.set(key, value);
    // Data may have changed since the code defined it, so it is saved as it is, and never by its name.
    if (isContainer(value) && !holdsCode(value)) return;
    this.index.add(value, { path: key, part: [] });
  }

  /** Where a component or a resource shares a shader's name, the migrations are of that. */
  private migrateConstants(shader: string, constants: object): object {
    const name = this.migrator.name(shader);
    if (name === undefined || this.components.has(name) || this.resources.has(name)) return constants;
    return this.migrator.fields(shader, constants);
  }

  /** A key may be spelt like a component that is removed, and outlive it. */
  private isGone(known: ReadonlyMap<string, unknown>, saved: string): boolean {
    return this.migrator.name(saved) === undefined && !known.has(saved);
  }

  private find<T>(known: ReadonlyMap<string, T>, what: string, saved: string): T {
    const name = this.migrator.name(saved) ?? saved;
    const fix = 'Add it to the definitions, or rename or remove it in a migration.';
    return (
      known.get(name) ??
      refuseFile('snapshot', `it needs the ${what} ${show(name)}. ${fix}${suggest(name, known.keys())}`)
    );
  }
}

function flatten(address: { path: string; part: readonly string[] } | undefined): string[] | undefined {
  return address && [address.path, ...address.part];
}

const BAKED = ['speeds', 'sizes', 'turns', 'colors'];

/** What a game often makes in code, and is small enough to store whole. */
const MADE_KINDS: readonly Kind[] = [
  {
    name: 'shape',
    save: (value) => (value instanceof Shape ? [value.kind, value.pieces] : undefined),
    load: (kind: Shape['kind'], pieces: Piece[]) => new Shape(kind, pieces),
  },
  {
    name: 'animation',
    save: (value) => (value instanceof Animation ? [value.frames, value.options] : undefined),
    load: (frames: Frame[], options: AnimationOptions) =>
      frames.includes(undefined as never) ? undefined : createAnimation(frames, options),
  },
  {
    name: 'effect',
    save: (value) =>
      value instanceof ParticleEffect
        ? value.emitters.map((one) => Object.fromEntries(Object.entries(one).filter(([key]) => !BAKED.includes(key))))
        : undefined,
    load: (...emitters: EmitterOptions[]) => new ParticleEffect({ emitters }),
  },
  {
    name: 'system-font',
    save: (value) => (value instanceof CanvasFont ? value.madeFrom : undefined),
    load: (families: string[], style: string) => new CanvasFont(families, style),
  },
];
