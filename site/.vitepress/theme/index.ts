import type { Theme } from 'vitepress';
import DefaultTheme from 'vitepress/theme';
import LiveSample from './LiveSample.vue';
import './style.css';

export default {
  extends: DefaultTheme,
  enhanceApp: ({ app }) => void app.component('LiveSample', LiveSample),
} satisfies Theme;
