// Where each control stands in the panel. A parameter that no list here names goes into its group's folder.
import { type GROUPS, PARAMETER_NAMES, PARAMETERS, type ParameterName } from '../../recipe/parameters.ts';

/** Time of day is no parameter: it sets the sun's two. */
export type ControlName = ParameterName | 'timeOfDay';

export const FOLDER_TITLES = {
  crop: 'Crop and detail',
  land: 'Land and rivers',
  colours: 'Style and colours',
  light: 'Light, sky and water',
  camera: 'Camera',
  advanced: 'Advanced',
} as const;

export type FolderName = keyof typeof FOLDER_TITLES;
/** The `main` controls stand above the folders, always in sight. */
export type Section = 'main' | FolderName;

const FOLDER_OF_GROUP: Record<keyof typeof GROUPS, FolderName> = {
  main: 'land',
  fractal: 'advanced',
  landforms: 'land',
  erosion: 'land',
  colours: 'colours',
  light: 'light',
  camera: 'camera',
};

/** These come first in their section, in this order. */
const PLACED: Partial<Record<Section, readonly ControlName[]>> = {
  main: ['seed', 'size', 'roughness', 'azimuth', 'elevation', 'erosion', 'sea', 'timeOfDay', 'clouds', 'snow'],
  crop: ['crop', 'cropHeight', 'cropEast', 'cropNorth', 'detail', 'fineDetail', 'nearDetail'],
  land: ['extent', 'relief', 'generator'],
  colours: ['style'],
  advanced: ['erosionModel', 'hardness', 'talus', 'sediment', 'farInFront', 'panEast', 'panNorth', 'panUp', 'time'],
};

/** Strokes have the palette, and steps have a card of their own. */
const ELSEWHERE: readonly ControlName[] = ['strokes', 'step', 'stepPoint'];

export function controlsIn(section: Section): ControlName[] {
  const taken = [...ELSEWHERE, ...Object.values(PLACED).flat()];
  const rest = PARAMETER_NAMES.filter(
    (name) => !taken.includes(name) && FOLDER_OF_GROUP[PARAMETERS[name].group] === section,
  );
  return [...(PLACED[section] ?? []), ...rest];
}
