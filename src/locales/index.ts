// Catalogues for the `messages` option. The translations are model-written.
export { de } from './languages/de.js';
export { en } from './languages/en.js';
export { es } from './languages/es.js';
export { fr } from './languages/fr.js';
export { it } from './languages/it.js';
export { ja } from './languages/ja.js';
export { nl } from './languages/nl.js';
export { pl } from './languages/pl.js';
export { pt } from './languages/pt.js';
export { zh } from './languages/zh.js';
