// What both sides work out from an online game's definition.
import {
  isMessage,
  type ClientMessage,
  type NetMessage,
  type ServerMessage,
} from '../../components/net/message-types.ts';
import { NetPlayer, Replicated } from '../../components/net/players.ts';
import { CharacterController } from '../../components/physics/character-controller.ts';
import { GameObject } from '../../components/transform/game-object.ts';
import { Transform } from '../../components/transform/transform.ts';
import { checkComponent, isComponent, refuseField, type AnyComponent } from '../../src/ecs/component.ts';
import { field, type Field } from '../../src/ecs/field.ts';
import { defineOptions } from '../../src/ecs/options.ts';
import { checkResource, type Resource } from '../../src/ecs/resource.ts';
import { defineSystem, type System } from '../../src/ecs/system.ts';
import { checkList, checkObject, checkOptions, GloamError, refuse, show } from '../../src/errors.ts';
import { isSpeltAsControl } from '../../src/input/controls.ts';
import { WIRE_VERSION } from '../../src/net/packets.ts';
import { MAX_FIELDS, WireLayout, type WireType } from '../../src/net/wire-state.ts';
import { hashText, SIMULATION_VERSION } from '../../src/snapshot/file.ts';
import { signaturesOf } from '../snapshot/fields.ts';

/** A replicated component, with how it is sent. */
export interface ReplicatedComponent {
  /** The component. */
  readonly component: AnyComponent;
  /** The fields that are not sent. Each side keeps its own. */
  readonly except?: readonly string[];
  /** Sends it only to the entity's owner. */
  readonly secret?: boolean;
  /** The number fields that glide from one patch to the next. By default, only those of `Transform` do. */
  readonly smooth?: readonly string[];
}

/** What `defineOnlineGame` takes. The server and its clients must use the same. */
export interface OnlineGameOptions {
  /** What clients ask the server for. It may have letters, digits, `-` and `_`. */
  readonly name: string;
  /** A client of any other version is refused. The default is 1. */
  readonly version?: string | number;
  /** The components that are sent, for each `Replicated` entity. `Transform` and `GameObject` always are. */
  readonly components?: readonly (AnyComponent | ReplicatedComponent)[];
  /** The resources that every client is sent. */
  readonly resources?: readonly Resource<unknown>[];
  /** The names of the actions and axes that a client sends on each tick. */
  readonly actions?: readonly string[];
  /** Whether a client also sends `pointerInWorld`. */
  readonly pointer?: boolean;
  /** The messages that either side may send. */
  readonly messages?: readonly NetMessage[];
  /** A client message that each player gives on joining, such as a name. */
  readonly greeting?: NetMessage;
  /** Fixed systems that the server runs for every player, and that a client runs ahead for its own. */
  readonly predict?: readonly System[];
  /** Values that are made in code and referred to by replicated fields, such as maps and images, under names. */
  readonly definitions?: object;
  /** The longest message that a client may send, in bytes of JSON. The default is 1,024. */
  readonly messageBytes?: number;
  /** How many messages a client may send in a second. The default is 20. */
  readonly messagesPerSecond?: number;
}

export interface SentField {
  readonly name: string;
  readonly field: Field;
  readonly type: WireType;
}

/** One replicated component. Its index is that of its records' class. */
export interface Kind {
  readonly index: number;
  readonly component: AnyComponent;
  readonly fields: readonly SentField[];
  readonly isSecret: boolean;
  /** Indices into `fields`. */
  readonly smooth: readonly number[];
}

/** What a client says of itself when it asks to join. */
export interface Build {
  readonly version: string;
  /** A hash of each thing that both sides must define alike, by what a message would call it. */
  readonly parts: Readonly<Record<string, number>>;
}

const MAX_ACTIONS = 64;
const OPTIONS = [
  'components',
  'resources',
  'actions',
  'messages',
  'greeting',
  'predict',
  'definitions',
  'name',
  'version',
];

const checkSettings = /* @__PURE__ */ defineOptions('An online game', {
  pointer: false,
  messageBytes: field.number(1024, { min: 16, max: 2 ** 20, integer: true }),
  messagesPerSecond: field.number(20, { above: 0, max: 1000 }),
});

export class Protocol {
  readonly name: string;
  readonly kinds: readonly Kind[];
  /** The kind of the records that hold one text each: resources, and tilemaps' edits. */
  readonly textKind: number;
  /** A tilemap's edits go wherever its `Tilemap` does. */
  readonly mapKind: Kind | undefined;
  readonly layout: WireLayout;
  readonly resources: readonly Resource<unknown>[];
  readonly actions: readonly string[];
  readonly messages: readonly (ClientMessage | ServerMessage)[];
  readonly greeting: ClientMessage | undefined;
  readonly predicted: readonly System[];
  readonly definitions: object;
  readonly settings: ReturnType<typeof checkSettings>;
  readonly build: Build;

  constructor(options: OnlineGameOptions) {
    checkOptions('An online game', options, [...OPTIONS, 'pointer', 'messageBytes', 'messagesPerSecond']);
    const { name, version = 1, greeting, pointer, messageBytes, messagesPerSecond } = options;
    if (typeof name !== 'string' || !/^[\w-]+$/.test(name))
      refuse("An online game's name", 'made of letters, digits, - and _', name);
    if (typeof version !== 'string' && !Number.isFinite(version))
      refuse(`The version of ${name}`, 'a string or a number', version);
    const listed = <T>(what: string, list: readonly T[] = []): readonly T[] => [
      ...checkList(`The ${what} of ${name}`, list),
    ];
    this.name = name;
    this.settings = checkSettings({ pointer, messageBytes, messagesPerSecond });
    this.definitions = checkObject(`The definitions of ${name}`, options.definitions ?? {});
    this.kinds = kindsOf(listed('components', options.components));
    this.textKind = this.kinds.length;
    // By name, so that a game with no maps does not bundle them.
    this.mapKind = this.kinds.find(({ component }) => component.name === 'Tilemap');
    this.layout = new WireLayout([...this.kinds.map(({ fields }) => fields.map(({ type }) => type)), ['string']]);
    this.resources = listed('resources', options.resources);
    this.resources.forEach(checkResource);
    this.actions = checkActions(listed('actions', options.actions));
    this.predicted = listed('predicted systems', options.predict).map(checkPredicted);
    this.messages = listed('messages', options.messages).map((message) =>
      isMessage(message) ? message : refuse('A message', 'from defineClientMessage or defineServerMessage', message),
    );
    if (greeting !== undefined && !isMessage(greeting, 'client'))
      refuse('A greeting', 'from defineClientMessage', greeting);
    this.greeting = greeting as ClientMessage | undefined;
    this.build = { version: String(version), parts: this.hashParts() };
  }

  /** A short hash of the whole build. */
  get stamp(): string {
    return hashText(JSON.stringify(this.build)).toString(36);
  }

  indexOf(message: NetMessage): number {
    const index = this.messages.indexOf(message as ClientMessage);
    if (index >= 0) return index;
    throw new GloamError('unknown-name', `Cannot send ${message.name}: it is not among the messages of ${this.name}.`);
  }

  /** Refuses a client that was built from other definitions. Nothing about `theirs` is trusted. */
  checkBuild(theirs: unknown): void {
    const { version, parts } = Object(theirs);
    const own = this.build;
    const refuseClient = (problem: string): never => {
      throw new GloamError(
        'version-mismatch',
        `The server runs version ${show(own.version)} of ${this.name}, ${problem}.`,
      );
    };
    if (version !== own.version) refuseClient(`and this client has version ${show(version)}`);
    const differing = Object.keys({ ...own.parts, ...Object(parts) }).find(
      (part) => own.parts[part] !== Object(parts)[part],
    );
    if (differing !== undefined) refuseClient(`as this client does, but they differ in ${differing.slice(0, 100)}`);
  }

  private hashParts(): Record<string, number> {
    const formOf = (component: AnyComponent, names = Object.keys(component.fields)): unknown =>
      names.map((name) => {
        const { initial, expected } = component.fields[name];
        // Defaults are not sent, so they must agree.
        return [name, signaturesOf(component)[name], expected, isPlainData(initial) ? initial : undefined];
      });
    const parts: [string, unknown][] = [
      ['the version of Gloam', [WIRE_VERSION, SIMULATION_VERSION]],
      ...this.kinds.map(({ component, fields }): [string, unknown] => [
        `the component ${component.name}`,
        formOf(
          component,
          fields.map(({ name }) => name),
        ),
      ]),
      ...this.messages.map(({ name, sender, form }): [string, unknown] => [
        `the message ${name}`,
        [sender, formOf(form)],
      ]),
      ['the greeting', this.greeting && formOf(this.greeting.form)],
      ['the actions', [this.actions, this.settings.pointer]],
      ['the resources', this.resources.map(({ name }) => name)],
    ];
    const names = parts.map(([name]) => name);
    const twice = names.find((name, i) => names.indexOf(name) !== i);
    if (twice) throw new GloamError('duplicate-name', `${this.name} lists ${twice} twice.`);
    parts.push(['the order of the components or messages', names]);
    return Object.fromEntries(parts.map(([name, content]) => [name, hashText(JSON.stringify([content]))]));
  }
}

/** Numbers, strings, colours and vectors. */
function isPlainData(value: unknown): boolean {
  return (
    typeof value !== 'bigint' &&
    Object.values(Object(value)).every((item) => typeof item === 'number' || typeof item === 'string')
  );
}

export function sentFieldsOf({ fields }: AnyComponent): SentField[] {
  const typeOf = ({ kind, range }: Field): WireType => {
    if (kind === 'number' || kind === 'entity') return kind === 'entity' || range?.integer ? 'number' : 'float64';
    return kind === 'boolean' ? 'boolean' : 'string';
  };
  return Object.entries(fields).map(([name, field]) => ({ name, field, type: typeOf(field) }));
}

function kindsOf(listed: readonly (AnyComponent | ReplicatedComponent)[]): Kind[] {
  const entries = listed.map((entry) => {
    const isBare = isComponent(entry) || typeof entry !== 'object' || entry === null || 'values' in entry;
    const given = (isBare ? { component: entry } : entry) as ReplicatedComponent;
    checkOptions('A replicated component', given, ['component', 'except', 'secret', 'smooth']);
    checkComponent(given.component);
    return given;
  });
  // `Replicated` comes first: an entity is there for as long as that record is.
  const always = [Transform, GameObject].filter((one) => !entries.some(({ component }) => component === one));
  const all = [...[Replicated, NetPlayer, ...always].map((component) => ({ component })), ...entries];
  if (all.length >= MAX_FIELDS)
    throw new GloamError('limit-exceeded', `An online game can list at most ${MAX_FIELDS - 5} components of its own.`);
  return all.map(kindOf);
}

function kindOf({ component, except = [], secret = false, smooth }: ReplicatedComponent, index: number): Kind {
  const { name } = component;
  for (const key of [...checkList(`${name}: except`, except), ...checkList(`${name}: smooth`, smooth ?? [])])
    if (typeof key !== 'string' || !component.fields[key]) refuseField(component, key);
  if (typeof secret !== 'boolean') refuse(`${name}: secret`, 'true or false', secret);
  // These change on every tick, and hold the server's own handles.
  const left = component === CharacterController ? [...except, 'hits'] : except;
  const fields = sentFieldsOf(component).filter((one) => !left.includes(one.name));
  if (fields.length > MAX_FIELDS)
    throw new GloamError(
      'limit-exceeded',
      `At most ${MAX_FIELDS} fields of ${name} can be sent. List some under except.`,
    );
  const gliding = fields.flatMap((one, i) =>
    (smooth ? smooth.includes(one.name) : component === Transform && one.type === 'float64') ? i : [],
  );
  const stiff = gliding.find((i) => fields[i].type !== 'float64');
  if (stiff !== undefined)
    throw new GloamError(
      'invalid-field',
      `${name}.${fields[stiff].name} cannot be smooth, since it takes no fractions.`,
    );
  return { index, component, fields, isSecret: secret, smooth: gliding };
}

function checkActions(actions: readonly string[]): readonly string[] {
  for (const action of actions)
    if (typeof action !== 'string' || isSpeltAsControl(action))
      refuse("An online game's action", 'a name that starts with a small letter, which each client binds', action);
  if (actions.length > MAX_ACTIONS)
    throw new GloamError('limit-exceeded', `An online game can have at most ${MAX_ACTIONS} actions.`);
  return [...new Set(actions)];
}

function checkPredicted(system: System): System {
  const { name, phase } = defineSystem(system);
  return phase === 'fixed' ? system : refuse(`The phase of predicted system "${name}"`, '"fixed"', phase);
}
