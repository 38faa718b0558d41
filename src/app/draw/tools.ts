import { LEVEL_SHARE, type Stroke, type Tool } from '../../recipe/strokes/stroke.ts';

/** The radius is in widths of the land that is shown. */
export type Brush = Pick<Stroke, 'radius' | 'strength' | 'height' | 'grade' | 'bridges' | 'meanders'>;

/** The share of a stroke's width that is shown as its width: without the banks, if it has any. */
export function usableShare(tool: Tool): number {
  return tool === 'road' || tool === 'flatten' ? LEVEL_SHARE[tool] : 1;
}

export const BRUSH_RADII = { least: 0.002, most: 0.3 };

interface ToolInfo {
  readonly label: string;
  readonly hint: string;
  /** What its strength is called, if it has a use for one. */
  readonly strength?: string;
  readonly colour: string;
  /** An SVG path in a box of 24. */
  readonly icon: string;
  readonly brush: Brush;
}

export const TOOL_TABLE: Record<Tool, ToolInfo> = {
  land: {
    label: 'Land',
    hint: 'Draw round an island, or paint land with the brush.',
    strength: 'Height',
    colour: '#9be07a',
    icon: 'M4 13c-1-4 3-5 5-6s4-3 7-1 2 4 3 6-1 6-5 5-4 2-7 1-2-3-3-5z',
    brush: { radius: 0.04, strength: 0.3 },
  },
  sea: {
    label: 'Sea',
    hint: 'Draw round a bay, or paint sea with the brush.',
    strength: 'Depth',
    colour: '#6fc3ff',
    icon: 'M3 8c3-3 3 3 6 0s3 3 6 0 3 3 6 0M3 13c3-3 3 3 6 0s3 3 6 0 3 3 6 0M3 18c3-3 3 3 6 0s3 3 6 0 3 3 6 0',
    brush: { radius: 0.04, strength: 0.4 },
  },
  mountain: {
    label: 'Mountain',
    hint: 'Click for a peak, or drag for a range.',
    strength: 'Height',
    colour: '#f3dfbf',
    icon: 'M2 19 9 5l5 9 2.5-4L22 19z',
    brush: { radius: 0.08, strength: 0.8 },
  },
  volcano: {
    label: 'Volcano',
    hint: 'Click for a cone with a crater.',
    strength: 'Height',
    colour: '#ff9470',
    icon: 'M2 20c4-3 6-6 7-10 2 1.2 4 1.2 6 0 1 4 3 7 7 10zM12 7V3M9 6 7.5 4M15 6l1.5-2',
    brush: { radius: 0.09, strength: 0.8 },
  },
  river: {
    label: 'River',
    hint: 'Drag from the spring to the mouth. It cuts through whatever is in its way.',
    strength: 'Flow',
    colour: '#7fe3f0',
    icon: 'M14 3c-8 3 5 6-2 9s-6 5-8 9M17 3c-6 3 6 7-1 11s-4 4-5 7',
    brush: { radius: 0.02, strength: 0.9, meanders: true },
  },
  lake: {
    label: 'Lake',
    hint: 'Draw round a lake, or paint one. It lies as low as the lowest ground round it.',
    strength: 'Depth',
    colour: '#8fb4ff',
    icon: 'M3 12c0-4 5-5 9-5s9 1 9 5-5 5-9 5-9-1-9-5zM8 11h4M12 13.5h4',
    brush: { radius: 0.03, strength: 0.4 },
  },
  raise: {
    label: 'Raise',
    hint: 'Lifts the ground by an exact height.',
    strength: 'Strength',
    colour: '#f0b95a',
    icon: 'M3 20h18M12 16V4M7.5 8.5 12 4l4.5 4.5',
    brush: { radius: 0.04, strength: 0.3 },
  },
  lower: {
    label: 'Lower',
    hint: 'Sinks the ground by an exact height. A hollow fills with water.',
    strength: 'Strength',
    colour: '#f0b95a',
    icon: 'M3 4h18M12 8v12M7.5 15.5 12 20l4.5-4.5',
    brush: { radius: 0.04, strength: 0.3 },
  },
  smooth: {
    label: 'Smooth',
    hint: 'Evens out crags and gullies.',
    strength: 'Strength',
    colour: '#f0b95a',
    icon: 'm3 9 3-4 3 4 3-5 3 5 3-3 3 3M3 19c5 0 5-5 9-5s4 5 9 5',
    brush: { radius: 0.05, strength: 0.5 },
  },
  flatten: {
    label: 'Flatten',
    hint: 'Click for level ground to build on, or draw round it. Across a valley, it dams the stream.',
    colour: '#f0b95a',
    icon: 'M2 19 7 10h10l5 9M7 6h10',
    brush: { radius: 0.05, strength: 0.5 },
  },
  road: {
    label: 'Road',
    hint: 'Drag from end to end, with bends to climb gently. It crosses water by a bridge or a culvert.',
    colour: '#ffe9a8',
    icon: 'M9 4 4 20M15 4l5 16M12 5v2M12 11v2M12 17v3',
    brush: { radius: 0.012, strength: 0.5, grade: 0.2, bridges: true },
  },
};

export const SELECT = {
  label: 'Select',
  hint: 'Click a stroke, then drag it or its white handle. Arrow keys move it too.',
  icon: 'M6 3v16l4.5-4 3 6 2.5-1.2-3-5.8h6z',
};
