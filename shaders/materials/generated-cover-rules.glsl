// The cover rules: the structs `Measures`, `Shares` and `Palette`, and the function `sharesOf`.
// vite.shaders.ts writes them here from the table in src/scenery/cover-rules.ts.

#include <cover-rules>

uniform Palette uPalette;
