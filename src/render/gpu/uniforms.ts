import { type IUniform, Texture } from 'three';

/** Values for shaders, by the names that they declare. A set shows its parent's values too. */
export class Uniforms<Values extends object> {
  readonly all: Record<string, IUniform>;

  constructor(parent?: { readonly all: Record<string, IUniform> }) {
    this.all = Object.create(parent?.all ?? {});
  }

  set(values: Partial<Values>): void {
    for (const [name, value] of Object.entries(values)) {
      if (Object.hasOwn(this.all, name)) this.all[name].value = value;
      else this.all[name] = { value };
    }
  }

  /** Like `set`, and frees the textures that these replace. */
  replace(values: Partial<Values>): void {
    for (const name of Object.keys(values)) this.#free(name);
    this.set(values);
  }

  dispose(): void {
    for (const name of Object.keys(this.all)) this.#free(name);
  }

  #free(name: string): void {
    const old: unknown = this.all[name]?.value;
    if (old instanceof Texture && !old.isRenderTargetTexture) old.dispose();
  }
}
