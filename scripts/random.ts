export { Random } from '../dist/base/random.js';
