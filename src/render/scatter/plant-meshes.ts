import { Vector3 } from 'three';
import { hashToUnit } from '../../terrain/math/hash.ts';

const UP = new Vector3(0, 1, 0);
const BARK = 0;

/** Gathers the triangles of a plant 1 tall. A vertex is its position, its ambient occlusion, and its tone. */
class PlantMesh {
  readonly vertices: number[] = [];
  readonly #key: number;
  #drawn = 0;

  constructor(key: number) {
    this.#key = key;
  }

  random(low: number, high: number): number {
    return low + (high - low) * hashToUnit(this.#key, this.#drawn++);
  }

  randomVector(length: number): Vector3 {
    const direction = new Vector3().setFromSphericalCoords(1, Math.acos(this.random(-1, 1)), this.random(0, 7));
    return direction.multiplyScalar(length);
  }

  /** A sliver from `root` to `tip`. */
  leaf(root: Vector3, tip: Vector3, width: number, ao: number, tone: number = this.random(0.45, 0.9)): void {
    const side = this.randomVector(1)
      .cross(tip.clone().sub(root))
      .setLength(width / 2);
    for (const vertex of [root.clone().add(side), root.clone().sub(side), tip])
      this.vertices.push(vertex.x, vertex.y, vertex.z, ao, tone);
  }

  /** A strip that faces the camera, from a thickness at one end to another at the other. */
  limb(from: Vector3, to: Vector3, thick: number, thin: number, ao: number, tone: number = BARK): void {
    const side = new Vector3(to.y - from.y, from.x - to.x, 0).normalize();
    const at = (end: Vector3, offset: number): number[] => [...end.clone().addScaledVector(side, offset / 2), ao, tone];
    this.vertices.push(
      ...at(from, -thick),
      ...at(from, thick),
      ...at(to, thin),
      ...at(from, -thick),
      ...at(to, thin),
      ...at(to, -thin),
    );
  }
}

const outwards = (angle: number): Vector3 => new Vector3(Math.cos(angle), 0, Math.sin(angle));

/**
 * `bare` is the share of the trunk below the crown, and `taper` the power by which that narrows. `spacing` lies between
 * its whorls, `ragged` is how much of a whorl may be missing, and `droop` how steeply the lowest boughs hang.
 */
const CONIFERS = [
  // Spruces: one of the open, one of the forest, and an old one.
  { bare: 0.04, taper: 1, width: 1, spacing: 0.026, ragged: 0.2, droop: 0.6 },
  { bare: 0.2, taper: 0.9, width: 0.85, spacing: 0.028, ragged: 0.3, droop: 0.8 },
  { bare: 0.26, taper: 0.75, width: 0.8, spacing: 0.034, ragged: 0.6, droop: 1 },
  // A narrow fir, a larch and a pine.
  { bare: 0.08, taper: 0.95, width: 0.72, spacing: 0.022, ragged: 0.2, droop: 0.7 },
  { bare: 0.14, taper: 0.85, width: 1.05, spacing: 0.038, ragged: 0.4, droop: 0.45 },
  { bare: 0.48, taper: 0.42, width: 0.92, spacing: 0.034, ragged: 0.55, droop: 0.1 },
];

/** Whorls of drooping boughs with upturned tips, hung with sprigs. */
function* conifer(plant: PlantMesh, radius: number, variant: number): Generator<void> {
  const { bare, taper, width, spacing, ragged, ...form } = CONIFERS[variant];
  plant.limb(new Vector3(), UP, 0.022, 0.002, 0.35);
  // The stubs of boughs that have died in the shade.
  for (let y = 0.4 * bare; y < bare; y += plant.random(0.005, 0.03)) {
    const tip = outwards(plant.random(0, 7)).multiplyScalar(plant.random(0.02, 0.08));
    plant.limb(new Vector3(0, y, 0), tip.setY(y - plant.random(0, 0.025)), 0.004, 0.0015, 0.3);
  }
  for (let y = bare; y < 0.99; y += spacing * plant.random(0.65, 1.35) * (1.15 - 0.5 * y)) {
    yield;
    const up = (y - bare) / (1 - bare);
    const whorl =
      0.88 * radius * width * (1.02 - up) ** taper * Math.min(1, 0.6 + 4 * up) * plant.random(1 - ragged, 1);
    for (let bough = 0; bough < 8; bough++) {
      const [out, length] = [outwards(plant.random(0, 7)), whorl * plant.random(0.55, 1)];
      const [droop, tone] = [form.droop + plant.random(-0.2, 0.2) - (0.5 + form.droop) * up, plant.random(0.5, 0.8)];
      for (let along = 0.1; along < 1; along += 0.0017 / length) {
        const root = out
          .clone()
          .multiplyScalar(along * length)
          .setY(y + length * along * (0.4 * along - droop));
        root.add(plant.randomVector(0.16 * length * Math.sin(3 * along)).multiply({ x: 1, y: 0.25, z: 1 }));
        const tip = root
          .clone()
          .addScaledVector(out, 0.008)
          .add(plant.randomVector(0.008))
          .addScaledVector(UP, -0.016 * (1.1 - along));
        plant.leaf(
          root,
          tip,
          0.0045,
          (0.25 + (0.75 * along * length) / whorl) * (0.5 + 0.5 * Math.sqrt(up)),
          tone + plant.random(-0.12, 0.12) + 0.12 * along,
        );
      }
    }
  }
}

/** Clumps of leaves on limbs, in an uneven dome. */
function* broadleaf(plant: PlantMesh, whole: number, variant: number): Generator<void> {
  // A full dome, a slender tree, and an old one with an open crown.
  const [radius, clumps] = [whole * [1, 0.68, 1][variant], [70, 52, 36][variant]];
  const fork = new Vector3(plant.random(-0.02, 0.02), plant.random(0.18, 0.28), 0);
  plant.limb(new Vector3(), fork, 0.04, 0.028, 0.4);
  for (let clump = 0; clump < clumps; clump++) {
    yield;
    const size = plant.random(0.045, 0.1);
    const place = plant.randomVector(plant.random(0.25, 1) ** 0.5);
    const middle = place
      .clone()
      .multiply({ x: 0.97 * radius - size, y: 0.42 - size, z: 0.97 * radius - size })
      .addScaledVector(UP, 0.57);
    const elbow = fork.clone().lerp(middle, 0.5).multiply({ x: 0.6, y: 1, z: 0.6 });
    plant.limb(fork, elbow, 0.013, 0.007, 0.2);
    plant.limb(elbow, middle, 0.007, 0.002, 0.25);
    const tone = plant.random(0.52, 0.78);
    for (let leaf = 0; leaf < 2000 * size; leaf++) {
      const offset = plant.randomVector(plant.random(0.1, 1) ** 0.5);
      const root = middle.clone().addScaledVector(offset.clone().setY(0.65 * offset.y), size);
      const ao = (0.62 + 0.38 * offset.y) * (0.45 + 0.3 * place.length() + 0.3 * place.y);
      plant.leaf(
        root,
        root.clone().add(plant.randomVector(0.017)),
        0.013,
        Math.min(1, 0.15 + ao),
        tone + plant.random(-0.18, 0.18),
      );
    }
  }
}

/** A low mound of leaves on a few stems. */
function* shrub(plant: PlantMesh, radius: number): Generator<void> {
  for (let clump = 0; clump < 26; clump++) {
    yield;
    const [size, out] = [plant.random(0.06, 0.19), plant.random(0, 1) ** 0.6];
    const middle = outwards(plant.random(0, 7)).multiplyScalar(out * (0.92 * radius - size));
    middle.y = 0.1 + (0.85 - size) * (1 - 0.7 * out * out) * plant.random(0.2, 1);
    plant.limb(new Vector3(), middle, 0.014, 0.004, 0.2);
    const tone = plant.random(0.3, 0.85);
    for (let leaf = 0; leaf < 620 * size; leaf++) {
      const offset = plant.randomVector(plant.random(0.1, 1) ** 0.5);
      const root = middle.clone().addScaledVector(offset, size);
      const ao = 0.1 + (0.55 + 0.45 * offset.y) * (0.4 + 0.6 * root.y);
      plant.leaf(
        root,
        root.clone().add(plant.randomVector(0.055)),
        0.036,
        Math.min(1, ao),
        tone + plant.random(-0.18, 0.18),
      );
    }
  }
}

/** A leaning trunk with a head of arching fronds. */
function* palm(plant: PlantMesh, radius: number): Generator<void> {
  const trunkAt = (up: number): Vector3 => new Vector3(0.1 * (1 - up) ** 2, 0.8 * up, 0);
  for (let up = 0; up < 0.99; up += 0.1)
    plant.limb(trunkAt(up), trunkAt(up + 0.1), 0.024 - 0.008 * up, 0.023 - 0.008 * up, 0.9);
  for (let frond = 0; frond < 30; frond++) {
    const [out, pitch] = [outwards(2.4 * frond), plant.random(-0.5, 1.3)];
    yield;
    const side = out.clone().cross(UP);
    const point = trunkAt(1);
    for (let along = 0; along < 1; along += 0.025) {
      const angle = pitch - 1.3 * along * along;
      point
        .addScaledVector(out, 0.023 * radius * Math.cos(angle))
        .addScaledVector(UP, 0.021 * radius * Math.sin(angle));
      for (const hand of [-1, 1]) {
        const length = 0.05 * Math.sin(0.3 + 2.6 * along);
        const tip = point
          .clone()
          .addScaledVector(side, hand * length)
          .addScaledVector(UP, -0.7 * length);
        plant.leaf(point, tip, 0.009, 0.55 + 0.2 * pitch + 0.2 * along);
      }
    }
  }
}

/** Blades that fan out from a small patch. */
function* tuft(plant: PlantMesh, radius: number): Generator<void> {
  for (let blade = 0; blade < 46; blade++) {
    const [lean, root] = [
      plant.randomVector(0.45 * radius).setY(0),
      plant.randomVector(plant.random(0.1, 0.55) * radius).setY(0),
    ];
    yield;
    const [height, tone] = [plant.random(0.35, 1), plant.random(0.35, 1)];
    const at = (up: number): Vector3 =>
      root
        .clone()
        .addScaledVector(lean, up * up)
        .setY(height * up * (1.25 - 0.25 * up));
    for (let up = 0; up < 1; up += 0.25)
      plant.limb(at(up), at(up + 0.25), 0.017 * (1.1 - up), 0.017 * (0.85 - up), 0.4 + 0.75 * up * height, tone);
  }
}

/** In the order of `KINDS`: how many variants each has, and its radius over its height. */
export const PLANTS = [
  { grow: conifer, variants: CONIFERS.length, radius: 0.28 },
  { grow: broadleaf, variants: 3, radius: 0.38 },
  { grow: palm, variants: 1, radius: 0.28 },
  { grow: shrub, variants: 1, radius: 0.7 },
  { grow: tuft, variants: 2, radius: 0.8 },
];

/** The vertices of one variant's triangles, five numbers each. It yields often. */
export function* buildPlantVertices(kind: number, variant: number): Generator<void, Float32Array> {
  const plant = new PlantMesh(100 * kind + variant);
  yield* PLANTS[kind].grow(plant, PLANTS[kind].radius, variant);
  return Float32Array.from(plant.vertices);
}
