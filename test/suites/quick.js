import { SLOW_FILES, suite } from './suite.js';

export default suite({ except: SLOW_FILES });
