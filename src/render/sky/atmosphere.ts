// Atmospheric scattering (Rayleigh, Mie and ozone), after Bruneton (2008) and Hillaire (2020).
// Lengths are in km, and colours are red, green and blue.

const EARTH_RADIUS = 6360;
const AIR_DEPTH = 70;
const VIEWER_ALTITUDE = 1;

/** Extinction for each km: by molecules at sea level, and ozone where it is thickest. The ozone is overstated, to keep dusk blue. */
const RAYLEIGH = [5.8e-3, 13.5e-3, 33.1e-3];
const OZONE = [1.35e-3, 2.45e-3, 0.11e-3];
/** Dust scatters a little more blue than red. */
const MIE = [0.85, 1, 1.2];
const MIE_ANISOTROPY = 0.74;
const SCALE_HEIGHTS = { molecules: 8, dust: 1.8 };
const OZONE_LAYER = { middle: 25, halfDepth: 15 };

/** Light scattered more than once is taken to come evenly from all sides, as this share of the sunlight higher up. Less comes from a low sun's side. */
const MULTIPLE_SCATTERING = { share: 0.6, lift: 13, tint: [0.52, 0.88, 1.5], sunwardLoss: 0.85 };
const STEPS = 20;

function densitiesAt(altitude: number): [number, number, number] {
  return [
    Math.exp(-altitude / SCALE_HEIGHTS.molecules),
    Math.exp(-altitude / SCALE_HEIGHTS.dust),
    Math.max(0, 1 - Math.abs(altitude - OZONE_LAYER.middle) / OZONE_LAYER.halfDepth),
  ];
}

/** Visits points along a ray to the edge of the air, closer together at its start. */
function marchRay(
  start: number,
  sinElevation: number,
  visit: (altitude: number, distance: number, stride: number) => void,
): void {
  const radius = EARTH_RADIUS + start;
  if (start >= AIR_DEPTH) return;
  const length =
    Math.sqrt((radius * sinElevation) ** 2 + (EARTH_RADIUS + AIR_DEPTH) ** 2 - radius ** 2) - radius * sinElevation;
  for (let step = 0.5; step < STEPS; step++) {
    const distance = length * (step / STEPS) ** 2;
    const altitude = Math.sqrt(radius ** 2 + distance ** 2 + 2 * radius * distance * sinElevation) - EARTH_RADIUS;
    visit(Math.max(0, altitude), distance, (2 * length * step) / STEPS ** 2);
  }
}

/** A clear sky's light for one height of the sun. All light is a share of the sun's outside the air, as a white surface shows it. */
export class Atmosphere {
  readonly #sinSunElevation: number;
  readonly #dust: number;

  /** `dust` is the Mie extinction for each km at sea level. */
  constructor(sunElevation: number, dust: number) {
    this.#sinSunElevation = Math.sin(sunElevation);
    this.#dust = dust;
  }

  get sunlight(): number[] {
    return this.#sunTransmittance(VIEWER_ALTITUDE, this.#sinSunElevation);
  }

  /** Gives the sky's colour at this sine of elevation, for any cosine of the azimuth from the sun's. */
  ringAt(sinElevation: number): (cosAzimuth: number) => number[] {
    const level = Math.sqrt((1 - sinElevation ** 2) * (1 - this.#sinSunElevation ** 2));
    // The sums change so slowly round the ring that those towards the sun and away from it serve for all of it.
    const [front, back] = [1, -1].map((cosAzimuth) =>
      this.#inscattering(sinElevation, sinElevation * this.#sinSunElevation + cosAzimuth * level),
    );
    return (cosAzimuth) => {
      const cosine = sinElevation * this.#sinSunElevation + cosAzimuth * level;
      const spread = 1 + MIE_ANISOTROPY ** 2 - 2 * MIE_ANISOTROPY * cosine;
      const sunward = MULTIPLE_SCATTERING.sunwardLoss * Math.max(0, cosine) * (1 - this.#sinSunElevation) ** 4;
      const phases = [0.75 * (1 + cosine ** 2), (1 - MIE_ANISOTROPY ** 2) / spread ** 1.5, 1 - sunward];
      const share = 0.5 + 0.5 * cosAzimuth;
      return [0, 1, 2].map((c) =>
        phases.reduce((sum, phase, n) => sum + (phase / 4) * (share * front[n][c] + (1 - share) * back[n][c]), 0),
      );
    };
  }

  #extinction([molecules, dust, ozone]: readonly number[], colour: number): number {
    return RAYLEIGH[colour] * molecules + this.#dust * MIE[colour] * dust + OZONE[colour] * ozone;
  }

  #sunTransmittance(start: number, sinElevation: number): number[] {
    const columns = [0, 0, 0];
    marchRay(start, sinElevation, (altitude, _, stride) => {
      for (const [n, density] of densitiesAt(altitude).entries()) columns[n] += density * stride;
    });
    return [0, 1, 2].map((colour) => Math.exp(-this.#extinction(columns, colour)));
  }

  /** Rayleigh, Mie and multiple inscattering along a ray. `cosine` is that of its angle to the sun. */
  #inscattering(sinElevation: number, cosine: number): number[][] {
    const sums = [0, 1, 2].map(() => [0, 0, 0]);
    const transmittance = [1, 1, 1];
    marchRay(VIEWER_ALTITUDE, sinElevation, (altitude, distance, stride) => {
      const densities = densitiesAt(altitude);
      const sinSunElevation =
        ((EARTH_RADIUS + VIEWER_ALTITUDE) * this.#sinSunElevation + distance * cosine) / (EARTH_RADIUS + altitude);
      const direct = this.#sunTransmittance(altitude, sinSunElevation);
      const diffuse = this.#sunTransmittance(altitude + MULTIPLE_SCATTERING.lift, sinSunElevation);
      for (let c = 0; c < 3; c++) {
        const extinction = this.#extinction(densities, c);
        const seen = (transmittance[c] * (1 - Math.exp(-extinction * stride))) / extinction;
        const [molecules, dust] = [RAYLEIGH[c] * densities[0], this.#dust * MIE[c] * densities[1]];
        sums[0][c] += seen * molecules * direct[c];
        sums[1][c] += seen * dust * direct[c];
        sums[2][c] +=
          seen *
          (molecules + dust) *
          diffuse[c] *
          MULTIPLE_SCATTERING.share *
          MULTIPLE_SCATTERING.tint[c] *
          (0.3 + this.#sinSunElevation);
        transmittance[c] *= Math.exp(-extinction * stride);
      }
    });
    return sums;
  }
}
