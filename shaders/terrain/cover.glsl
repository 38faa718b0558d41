// The images of the land cover, which src/scenery/cover.ts describes.

uniform mediump sampler2DArray uCover;
uniform bool uHasPaving;

const int GROUND_LAYER = 0;
const int MOISTURE_LAYER = 1;
const int PAVING_LAYER = 2;
