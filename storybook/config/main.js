import { componentDocs } from '../../cli/vite.ts';

const docs = await componentDocs('storybook/*.stories.ts', {
  sources: ['storybook/*-plugin.ts'],
  output: 'out/component-docs',
});

export default {
  framework: {
    name: '@storybook/html-vite',
    options: { builder: { viteConfigPath: 'storybook/config/vite.config.js' } },
  },
  addons: ['@storybook/addon-docs'],
  stories: ['../**/*.stories.ts', docs],
  staticDirs: ['../../assets/files'],
  core: { disableTelemetry: true, disableWhatsNewNotifications: true },
};
