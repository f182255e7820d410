export default {
  framework: '@storybook/html-vite',
  stories: ['../stories/*.stories.ts'],
  core: { disableTelemetry: true, disableWhatsNewNotifications: true },
};
