// Prints what each framework renders on a server, as JSON.
import { createElement } from 'react';
import { renderToString as renderReact } from 'react-dom/server';
import { render as renderSvelte } from 'svelte/server';
import { createSSRApp } from 'vue';
import { renderToString as renderVue } from 'vue/server-renderer';
import ReactApp from './react-app.tsx';
import SvelteApp from './svelte-app.svelte';
import VueApp from './vue-app.vue';

console.log(
  JSON.stringify({
    react: renderReact(createElement(ReactApp)),
    vue: await renderVue(createSSRApp(VueApp)),
    svelte: renderSvelte(SvelteApp).body,
  }),
);
