// Input
export { Input, type InputState } from '../../components/input.ts';

export { inputPlugin } from '../plugins/play.ts';
