export { type Accessor, Document, type GLTF, type TypedArray, WebIO } from '@gltf-transform/core';
