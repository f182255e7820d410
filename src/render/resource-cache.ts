/** Frames that a GPU copy may go undrawn before it is freed. It is made again when next needed. */
const IDLE_FRAMES = 600;

/** GPU copies of headless things. pixi's own collector never runs, since Gloam does not call `renderer.render`. */
export class ResourceCache<Key, Value extends { destroy(): void }> {
  private readonly entries = new Map<Key, { value: Value; lastUsed: number }>();
  private readonly create: (key: Key) => Value;
  private frame = 0;

  constructor(create: (key: Key) => Value) {
    this.create = create;
  }

  get(key: Key): Value {
    let entry = this.entries.get(key);
    if (!entry) this.entries.set(key, (entry = { value: this.create(key), lastUsed: 0 }));
    entry.lastUsed = this.frame;
    return entry.value;
  }

  /** Frees what is idle or dead. Call it once a frame. */
  sweep(isDead?: (key: Key) => boolean): void {
    this.frame++;
    if (this.entries.size > 0) this.free(isDead);
  }

  private free(isDead?: (key: Key) => boolean): void {
    this.entries.forEach(({ value, lastUsed }, key) => {
      if (this.frame - lastUsed <= IDLE_FRAMES && !isDead?.(key)) return;
      value.destroy();
      this.entries.delete(key);
    });
  }

  destroy(): void {
    this.sweep(() => true);
  }
}
