// The earth's air, as Bruneton (2008) and Hillaire (2020) describe it. Lengths are in km, and colours are red, green and blue.

const EARTH_RADIUS = 6360;
const AIR_DEPTH = 70;
const VIEWER_ALTITUDE = 1;

/** What a km of each takes from a beam: molecules at sea level, and ozone where it is thickest. */
const RAYLEIGH = [5.8e-3, 13.5e-3, 33.1e-3];
const OZONE = [0.9e-3, 1.9e-3, 0.09e-3];
/** Dust takes a little more blue than red. */
const DUST = [0.85, 1, 1.2];
const DUST_FORWARDNESS = 0.74;
const SCALE_HEIGHTS = { molecules: 8, dust: 1.8 };
const OZONE_LAYER = { middle: 25, halfDepth: 15 };

/** Light scattered more than once is taken to come evenly from all sides, as this share of the sunlight higher up. */
const RESCATTERED = { share: 0.5, lift: 9, tint: [0.6, 0.9, 1.35] };
const STEPS = 20;

function densitiesAt(altitude: number): [number, number, number] {
  return [
    Math.exp(-altitude / SCALE_HEIGHTS.molecules),
    Math.exp(-altitude / SCALE_HEIGHTS.dust),
    Math.max(0, 1 - Math.abs(altitude - OZONE_LAYER.middle) / OZONE_LAYER.halfDepth),
  ];
}

/** Visits points along a ray to the edge of the air, closer together at its start. `rise` is the sine of its elevation. */
function along(start: number, rise: number, visit: (altitude: number, away: number, stride: number) => void): void {
  const radius = EARTH_RADIUS + start;
  if (start >= AIR_DEPTH) return;
  const length = Math.sqrt((radius * rise) ** 2 + (EARTH_RADIUS + AIR_DEPTH) ** 2 - radius ** 2) - radius * rise;
  for (let step = 0.5; step < STEPS; step++) {
    const away = length * (step / STEPS) ** 2;
    const altitude = Math.sqrt(radius ** 2 + away ** 2 + 2 * radius * away * rise) - EARTH_RADIUS;
    visit(Math.max(0, altitude), away, (2 * length * step) / STEPS ** 2);
  }
}

/** A clear sky's light for one height of the sun. All light is a share of the sun's outside the air, as a white surface shows it. */
export class Atmosphere {
  readonly #sunRise: number;
  readonly #dust: number;

  /** `dust` is what it takes from a beam in a km at sea level. */
  constructor(sunElevation: number, dust: number) {
    this.#sunRise = Math.sin(sunElevation);
    this.#dust = dust;
  }

  get sunlight(): number[] {
    return this.#towardsSun(VIEWER_ALTITUDE, this.#sunRise);
  }

  /** Gives the sky's colour at this sine of elevation, for any cosine of the bearing from the sun's. */
  ringAt(rise: number): (bearing: number) => number[] {
    const level = Math.sqrt((1 - rise ** 2) * (1 - this.#sunRise ** 2));
    // The sums change so slowly round the ring that those towards the sun and away from it serve for all of it.
    const [front, back] = [1, -1].map((bearing) => this.#gather(rise, rise * this.#sunRise + bearing * level));
    return (bearing) => {
      const cosine = rise * this.#sunRise + bearing * level;
      const spread = 1 + DUST_FORWARDNESS ** 2 - 2 * DUST_FORWARDNESS * cosine;
      const phases = [0.75 * (1 + cosine ** 2), (1 - DUST_FORWARDNESS ** 2) / spread ** 1.5, 1];
      const share = 0.5 + 0.5 * bearing;
      return [0, 1, 2].map((c) =>
        phases.reduce((sum, phase, n) => sum + (phase / 4) * (share * front[n][c] + (1 - share) * back[n][c]), 0),
      );
    };
  }

  #extinction([molecules, dust, ozone]: readonly number[], colour: number): number {
    return RAYLEIGH[colour] * molecules + this.#dust * DUST[colour] * dust + OZONE[colour] * ozone;
  }

  #towardsSun(start: number, rise: number): number[] {
    const columns = [0, 0, 0];
    along(start, rise, (altitude, _, stride) => {
      for (const [n, density] of densitiesAt(altitude).entries()) columns[n] += density * stride;
    });
    return [0, 1, 2].map((colour) => Math.exp(-this.#extinction(columns, colour)));
  }

  /** The light sent along a ray by molecules, by dust, and by both a second time. `cosine` is that of its angle to the sun. */
  #gather(rise: number, cosine: number): number[][] {
    const sums = [0, 1, 2].map(() => [0, 0, 0]);
    const clear = [1, 1, 1];
    along(VIEWER_ALTITUDE, rise, (altitude, away, stride) => {
      const densities = densitiesAt(altitude);
      const sunRise = ((EARTH_RADIUS + VIEWER_ALTITUDE) * this.#sunRise + away * cosine) / (EARTH_RADIUS + altitude);
      const direct = this.#towardsSun(altitude, sunRise);
      const diffuse = this.#towardsSun(altitude + RESCATTERED.lift, sunRise);
      for (let c = 0; c < 3; c++) {
        const extinction = this.#extinction(densities, c);
        const seen = (clear[c] * (1 - Math.exp(-extinction * stride))) / extinction;
        const [molecules, dust] = [RAYLEIGH[c] * densities[0], this.#dust * DUST[c] * densities[1]];
        sums[0][c] += seen * molecules * direct[c];
        sums[1][c] += seen * dust * direct[c];
        sums[2][c] +=
          seen * (molecules + dust) * diffuse[c] * RESCATTERED.share * RESCATTERED.tint[c] * (0.3 + this.#sunRise);
        clear[c] *= Math.exp(-extinction * stride);
      }
    });
    return sums;
  }
}
