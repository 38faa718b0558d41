// So that `npx massif` works inside the checkout; npm does this by itself only when it installs a package.
import { chmodSync } from 'node:fs';

chmodSync(new URL('../dist/lib/cli/main.js', import.meta.url), 0o755);
