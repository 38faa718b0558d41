export { type Accessor, Document, type GLTF, type Primitive, type TypedArray, WebIO } from '@gltf-transform/core';
