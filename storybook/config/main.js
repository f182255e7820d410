export default {
  framework: {
    name: '@storybook/html-vite',
    options: { builder: { viteConfigPath: 'storybook/config/vite.config.js' } },
  },
  addons: ['@storybook/addon-docs'],
  stories: ['../*.stories.ts'],
  staticDirs: ['../../assets/files'],
  core: { disableTelemetry: true, disableWhatsNewNotifications: true },
};
