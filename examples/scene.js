import { generate } from 'massif';
import { createTerrain } from 'massif/three';
import { DirectionalLight, HemisphereLight, Mesh, Scene } from 'three';

const terrain = createTerrain(generate({ preset: 'island', size: 257 }), { triangles: 50000, waterSurface: true });
terrain.scale.setScalar(0.001); // From metres to kilometres: the island is now 12 units wide.

const sun = new DirectionalLight('white', 2);
sun.position.set(-2, 2, 1);
const scene = new Scene().add(terrain, sun, new HemisphereLight('skyblue', 'black'));
console.log(`${scene.children.length} objects; the terrain is a Mesh: ${terrain instanceof Mesh}`);
