import { svelte } from '@sveltejs/vite-plugin-svelte';
import vue from '@vitejs/plugin-vue';

export default ({ isSsrBuild }) => ({
  base: './',
  logLevel: 'error',
  plugins: [
    svelte(),
    vue({ template: { compilerOptions: { isCustomElement: (tag) => tag.startsWith('geo-') } } }),
  ],
  build: {
    outDir: isSsrBuild ? 'server' : 'client',
    rollupOptions: {
      input: isSsrBuild ? 'server.js' : 'client.js',
      output: { entryFileNames: 'main.js' },
    },
  },
});
