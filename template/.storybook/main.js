import { componentDocs } from 'gloam/vite';

export default {
  framework: '@storybook/html-vite',
  addons: ['@storybook/addon-docs'],
  stories: ['../stories/*.stories.ts', await componentDocs('stories/*.stories.ts')],
  core: { disableTelemetry: true, disableWhatsNewNotifications: true },
  // Storybook's own runtime is over Vite's limit.
  viteFinal: (config) => ({ ...config, build: { ...config.build, chunkSizeWarningLimit: 2000 } }),
};
