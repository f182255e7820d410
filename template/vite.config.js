import { gloam } from 'gloam/vite';

// A relative base lets the built game run from any folder of a site.
export default { base: './', plugins: [gloam()] };
