import { SLOW_FILES, suite } from './suite.js';

export default suite({ only: SLOW_FILES });
